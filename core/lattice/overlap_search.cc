#include "core/lattice/overlap_search.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <vector>

#include "core/lattice/costs.h"
#include "core/lattice/partial_overlap.h"
#include "core/lattice/vertex_orders.h"

namespace graphkin {
namespace {

// A vertex or an edge of the guest.
struct Item {
  bool is_edge;
  uint32_t id;
};

// The pinned vertices, and then the others breadth first.
std::vector<VertexId> VertexOrder(const Graph& guest,
                                  std::span<const VertexId> pinned) {
  std::vector<VertexId> order;
  std::vector<bool> seen(guest.vertex_count());
  const auto add = [&](VertexId v) {
    if (!seen[v]) order.push_back(v);
    seen[v] = true;
  };
  for (VertexId v = 0; v < pinned.size(); ++v) {
    if (pinned[v] != kNoVertex) add(v);
  }
  size_t next = 0;
  for (const VertexId start : ByFallingDegree(guest)) {
    for (; next < order.size(); ++next) {
      for (const Arc& arc : guest.Arcs(order[next])) add(arc.to);
    }
    add(start);
  }
  return order;
}

std::vector<Item> PlanItems(const Graph& guest,
                            std::span<const VertexId> pinned) {
  std::vector<Item> items;
  std::vector<bool> placed(guest.vertex_count());
  std::vector<bool> listed(guest.edge_count());
  for (const VertexId v : VertexOrder(guest, pinned)) {
    items.push_back({false, v});
    placed[v] = true;
    for (const Arc& arc : guest.Arcs(v)) {
      if (!placed[arc.to] || listed[arc.edge]) continue;
      items.push_back({true, arc.edge});
      listed[arc.edge] = true;
    }
  }
  return items;
}

class OverlapSearch {
 public:
  // With `best`, which may be null, only what could beat it is visited.
  OverlapSearch(OverlapGains& gains, std::span<const VertexId> pinned,
                const BestOverlap* best, Budget& budget)
      : gains_(gains),
        guest_(gains.guest()),
        host_(gains.host()),
        pinned_(pinned),
        best_(best),
        budget_(budget),
        items_(PlanItems(guest_, pinned)),
        frames_(items_.size() + 1),
        state_(gains, budget) {}

  // The gain is right for the best join of each pair of labels.
  void Run(absl::FunctionRef<void(const GraphOverlap&, int64_t gain)> visit) {
    if (items_.empty()) return;
    size_t depth = 0;
    ListOptions(depth);
    while (budget_.Spend(2)) {
      Frame& frame = frames_[depth];
      if (frame.next > 0) Reopen(items_[depth]);
      if (frame.next == frame.options.size()) {
        if (depth-- == 0) return;
        continue;
      }
      const Option& option = frame.options[frame.next++];
      Decide(items_[depth], option.glue);
      const int64_t gain = frames_[depth + 1].gain = frame.gain + option.gain;
      if (depth + 1 < items_.size()) {
        ListOptions(++depth);
      } else if (state_.has_glue()) {
        budget_.Spend(gains_.both_connected()
                          ? 1
                          : kStepsToKeep + ElementCount(host_) * 4);
        visit(state_.overlap(), gain + gains_.OfComponents(state_.overlap()));
      }
    }
  }

 private:
  struct Option {
    Glue glue;
    int64_t gain = 0;
    int64_t promise = 0;  // The gain with that of the edges that may follow.
    uint32_t rank = 0;    // Of its label among the joins.
  };

  struct Frame {
    std::vector<Option> options;
    size_t next = 0;
    int64_t gain = 0;  // Of the items before.
  };

  void Decide(Item item, Glue glue) {
    if (item.is_edge) {
      state_.DecideEdge(item.id, glue);
    } else {
      state_.DecideVertex(item.id, glue);
    }
  }

  void Reopen(Item item) {
    if (item.is_edge) {
      state_.ReopenEdge(item.id);
    } else {
      state_.ReopenVertex(item.id);
    }
  }

  void ListOptions(size_t depth) {
    const Item item = items_[depth];
    std::vector<Option>& options = frames_[depth].options;
    options.clear();
    frames_[depth].next = 0;
    if (item.is_edge) {
      ListForEdge(item.id, options);
      if (options.size() > 1 && IsHopeless(depth)) options.clear();
    } else if (!pinned_.empty() && pinned_[item.id] != kNoVertex) {
      AddPartner(item.id, pinned_[item.id], options);
      if (options.empty()) options.emplace_back();
    } else if (!IsHopeless(depth)) {
      ListForVertex(item.id, options);
    }
    budget_.Spend(kStepsToKeep / 4 * options.size());
    std::ranges::sort(options, {}, [](const Option& option) {
      return std::tuple(-option.promise, -option.gain, option.glue.partner,
                        option.rank);
    });
  }

  bool IsHopeless(size_t depth) {
    if (best_ == nullptr) return false;
    budget_.Spend(items_.size() - depth);
    int64_t most = frames_[depth].gain + gains_.MostOfComponents();
    for (const Item item : std::span(items_).subspan(depth)) {
      most += item.is_edge ? state_.MostOfEdge(item.id)
                           : state_.MostOfVertex(item.id);
      if (most > best_->gain) return false;
    }
    return true;
  }

  void ListForVertex(VertexId v, std::vector<Option>& options) {
    for (VertexId w = 0; w < host_.vertex_count() && budget_.Spend(); ++w) {
      if (state_.IsVertexFree(w)) AddPartner(v, w, options);
    }
    // Once the graphs are united, a gluing that promises nothing is no better
    // than none.
    if (best_ != nullptr && gains_.both_connected() && state_.has_glue()) {
      std::erase_if(options, [](const Option& o) { return o.promise <= 0; });
    }
    options.emplace_back();
  }

  void AddPartner(VertexId v, VertexId w, std::vector<Option>& options) {
    const std::optional<int64_t> fit = state_.Fit(v, w);
    if (!fit) return;
    const LabelId a = guest_.label(v);
    const LabelId b = host_.label(w);
    AddJoins(a, b,
             {.glue = {w},
              .gain = gains_.OfVertices(a, b, budget_).value_or(0),
              .promise = *fit + state_.Prospect(v, w)},
             options);
  }

  void ListForEdge(EdgeId e, std::vector<Option>& options) {
    const auto [source, target, label] = guest_.edges()[e];
    const Glue& from = state_.overlap().vertices[source];
    const Glue& to = state_.overlap().vertices[target];
    if (!from.alone() && !to.alone()) {
      // Parallel edges of one label are interchangeable. In canonical order
      // they are also next to each other.
      std::optional<LabelId> last;
      for (const Arc& arc :
           host_.Between(from.partner, Way::kOut, to.partner)) {
        if (!budget_.Spend() || !state_.IsEdgeFree(arc.edge) ||
            arc.label == last) {
          continue;
        }
        last = arc.label;
        const int64_t gain =
            gains_.OfEdges(label, arc.label, budget_).value_or(0);
        AddJoins(label, arc.label, {{arc.edge}, gain, gain}, options);
      }
    }
    if (options.empty() || !gains_.must_merge()) options.emplace_back();
  }

  void AddJoins(LabelId a, LabelId b, Option option,
                std::vector<Option>& options) {
    for (const LabelId join : gains_.joins().Of(a, b, budget_)) {
      option.glue.label = join;
      options.push_back(option);
      if (best_ != nullptr) return;
      ++option.rank;
    }
  }

  OverlapGains& gains_;
  const Graph& guest_;
  const Graph& host_;
  const std::span<const VertexId> pinned_;
  const BestOverlap* const best_;
  Budget& budget_;
  const std::vector<Item> items_;
  std::vector<Frame> frames_;  // By item.
  PartialOverlap state_;
};

}  // namespace

void ImproveOverlap(OverlapGains& gains, std::span<const VertexId> pinned,
                    BestOverlap& best, Budget& budget) {
  OverlapSearch(gains, pinned, &best, budget)
      .Run([&](const GraphOverlap& overlap, int64_t gain) {
        if (gain > best.gain) best = {overlap, gain};
      });
}

void ForEachOverlap(OverlapGains& gains, Budget& budget,
                    absl::FunctionRef<void(const GraphOverlap&)> visit) {
  OverlapSearch(gains, {}, nullptr, budget)
      .Run([&](const GraphOverlap& overlap, int64_t) { visit(overlap); });
}

}  // namespace graphkin
