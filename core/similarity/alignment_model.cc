#include "core/similarity/alignment_model.h"

#include <algorithm>
#include <limits>

namespace graphkin {
namespace {

using Bundle = AlignmentWorth::Bundle;
using Tie = AlignmentModel::Tie;

constexpr size_t kMaxCells = size_t{1} << 20;
constexpr size_t kMaxTies = size_t{1} << 20;
constexpr uint64_t kMaxTieWorth =
    std::numeric_limits<int32_t>::max() / AlignmentModel::kScale;

// The edges between a vertex and one of its neighbors.
struct Link {
  VertexId to;
  Bundle out;
  Bundle in;  // Empty if the graph is undirected.
};

// The links of each vertex, by rising neighbor.
class Links {
 public:
  explicit Links(const Graph& graph) {
    links_.reserve(2 * size_t{graph.edge_count()});
    starts_.reserve(graph.vertex_count() + 1);
    starts_.push_back(0);
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      Add(v, graph.Arcs(v, Way::kOut),
          graph.directed() ? graph.Arcs(v, Way::kIn) : Bundle());
    }
  }

  std::span<const Link> Of(VertexId v) const {
    return {links_.data() + starts_[v], links_.data() + starts_[v + 1]};
  }

 private:
  static VertexId Next(Bundle arcs) {
    return arcs.empty() ? kNoVertex : arcs[0].to;
  }

  static Bundle Take(Bundle& arcs, VertexId to) {
    const Bundle all = arcs;
    while (Next(arcs) == to) arcs = arcs.subspan(1);
    return all.first(all.size() - arcs.size());
  }

  void Add(VertexId v, Bundle out, Bundle in) {
    while (!out.empty() || !in.empty()) {
      const VertexId to = std::min(Next(out), Next(in));
      const Link link{to, Take(out, to), Take(in, to)};
      if (to != v) links_.push_back(link);
    }
    starts_.push_back(links_.size());
  }

  std::vector<Link> links_;
  std::vector<size_t> starts_;
};

bool AddTies(std::span<const Link> xs, std::span<const Link> ys,
             AlignmentWorth& worth, Budget& budget, AlignmentModel& model) {
  if (!budget.Spend(1 + xs.size() * ys.size())) return false;
  for (uint32_t i = 0; i < xs.size(); ++i) {
    for (uint32_t j = 0; j < ys.size(); ++j) {
      const auto out = worth.Of(xs[i].out, ys[j].out, budget);
      const auto in = worth.Of(xs[i].in, ys[j].in, budget);
      if (!out || !in || *out + *in > kMaxTieWorth) return false;
      if (*out + *in == 0) continue;
      if (model.ties.size() == kMaxTies) return false;
      const auto whole =
          static_cast<int32_t>((*out + *in) * AlignmentModel::kScale);
      model.ties.push_back(
          {xs[i].to * model.columns + ys[j].to, 0, i, j, whole, whole / 2});
    }
  }
  model.starts.push_back(model.ties.size());
  return true;
}

// Cells meet their twins in the order in which those are sorted.
void FindTwins(AlignmentModel& model) {
  std::vector<uint32_t> next = model.starts;
  for (Tie& tie : model.ties) tie.twin = next[tie.far]++;
}

}  // namespace

std::optional<AlignmentModel> AlignmentModel::Build(const Graph& first,
                                                    const Graph& second,
                                                    AlignmentWorth& worth,
                                                    Budget& budget) {
  AlignmentModel model;
  model.rows = first.vertex_count();
  model.columns = second.vertex_count();
  const size_t cells = size_t{model.rows} * model.columns;
  if (cells > kMaxCells) return std::nullopt;
  model.worths.reserve(cells);
  model.starts.reserve(cells + 1);
  const Links xs(first);
  const Links ys(second);
  for (VertexId v = 0; v < model.rows; ++v) {
    const Bundle own_loops = first.Between(v, Way::kOut, v);
    for (VertexId w = 0; w < model.columns; ++w) {
      const auto loops =
          worth.Of(own_loops, second.Between(w, Way::kOut, w), budget);
      if (!loops || !AddTies(xs.Of(v), ys.Of(w), worth, budget, model)) {
        return std::nullopt;
      }
      model.worths.push_back(
          kScale * (worth.Of(first.label(v), second.label(w)) + *loops));
    }
  }
  FindTwins(model);
  return model;
}

}  // namespace graphkin
