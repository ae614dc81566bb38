#include "core/similarity/property_text.h"

#include <algorithm>
#include <map>
#include <ranges>
#include <utility>
#include <vector>

#include "core/similarity/fragment_text.h"
#include "fmt/core.h"

namespace graphkin {
namespace {

constexpr size_t kMaxEdgesShown = 24;

// An edge, as it is written after the vertex that it is reached from.
struct Arm {
  Arc arc;
  Way way;
  bool closes_cycle;
};

struct Node {
  bool found = false;
  uint32_t tag = 0;  // 0 if it has none.
  std::vector<Arm> arms;
  std::string text;
};

// A row reads best from an end, and anything else from its hub; both along the
// edges if they can.
VertexId Root(const Graph& graph) {
  const auto vertices = std::views::iota(VertexId{0}, graph.vertex_count());
  const bool is_row = std::ranges::all_of(
      vertices, [&](VertexId v) { return graph.Arcs(v).size() <= 2; });
  return std::ranges::min(vertices, {}, [&](VertexId v) {
    const auto degree = std::ssize(graph.Arcs(v));
    const auto in = degree - std::ssize(graph.Arcs(v, Way::kOut));
    return is_row ? std::pair(degree, in) : std::pair(in, -degree);
  });
}

class Writer {
 public:
  Writer(const Graph& graph, const LabelTable& table)
      : graph_(graph),
        table_(table),
        nodes_(graph.vertex_count()),
        shown_(graph.edge_count()) {}

  std::string Write() {
    queue_ = {Root(graph_)};
    nodes_[queue_[0]].found = true;
    size_t expanded = 0;
    while (expanded < queue_.size()) Expand(queue_[expanded++]);
    for (const VertexId v : queue_ | std::views::reverse) {
      nodes_[v].text = VertexText(graph_.label(v), table_) + Tag(v) + Arms(v);
    }
    const std::string& text = nodes_[queue_[0]].text;
    const size_t hidden = graph_.edge_count() - shown_count_;
    if (hidden == 0) return text;
    return fmt::format("{} and {} more edge{}", text, hidden,
                       hidden == 1 ? "" : "s");
  }

 private:
  void Expand(VertexId v) {
    for (const Way way : graph_.ways()) {
      for (const Arc& arc : graph_.Arcs(v, way)) {
        if (shown_[arc.edge] || shown_count_ == kMaxEdgesShown) continue;
        shown_[arc.edge] = true;
        ++shown_count_;
        Node& far = nodes_[arc.to];
        nodes_[v].arms.push_back({arc, way, far.found});
        if (!std::exchange(far.found, true)) {
          queue_.push_back(arc.to);
        } else if (far.tag == 0) {
          far.tag = ++tags_;
        }
      }
    }
  }

  std::string Tag(VertexId v) const {
    return nodes_[v].tag == 0 ? "" : fmt::format("#{}", nodes_[v].tag);
  }

  std::string Arms(VertexId v) const {
    std::map<std::string, size_t> counts;
    for (const auto& [arc, way, closes_cycle] : nodes_[v].arms) {
      ++counts[EdgeText(arc.label, way, graph_.directed(), table_) +
               (closes_cycle ? Tag(arc.to) : nodes_[arc.to].text)];
    }
    std::string list;
    for (const auto& [arm, count] : counts) {
      if (!list.empty()) list += ", ";
      list += count == 1 ? arm : fmt::format("{} x{}", arm, count);
    }
    return nodes_[v].arms.size() < 2 ? list : fmt::format(" {{{}}}", list);
  }

  const Graph& graph_;
  const LabelTable& table_;
  std::vector<Node> nodes_;
  std::vector<bool> shown_;
  std::vector<VertexId> queue_;
  size_t shown_count_ = 0;
  uint32_t tags_ = 0;
};

}  // namespace

std::string PropertyText(const Graph& graph, const LabelTable& table) {
  return graph.vertex_count() == 0 ? "" : Writer(graph, table).Write();
}

}  // namespace graphkin
