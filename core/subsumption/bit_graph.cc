#include "core/subsumption/bit_graph.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <map>

namespace graphkin {
namespace {

constexpr size_t kMaxBitVertices = 64 * kMaxBitWidth;
constexpr size_t kMaxEdgeLabels = 1024;
constexpr size_t kMaxPlanes = 8;

using VertexBits = std::bitset<kMaxBitVertices>;

struct EdgeLabel {
  VertexBits sources;
  VertexBits targets;
  uint32_t plane = 0;
};

class Encoder {
 public:
  Encoder(const Graph& graph, std::vector<uint64_t>& out)
      : graph_(graph),
        width_(std::bit_ceil((size_t{graph.vertex_count()} + 63) / 64)),
        out_(out) {}

  bool Encode() {
    CollectLabels();
    if (edge_labels_.size() > kMaxEdgeLabels) return false;
    std::vector<LabelId> own_planes;
    for (auto& [label, ends] : edge_labels_) {
      if (SharesPlaneZero(label, ends)) continue;
      own_planes.push_back(label);
      ends.plane = own_planes.size();
    }
    if (own_planes.size() >= kMaxPlanes) return false;
    PutHeader();
    PutDegrees();
    PutLabels();
    PutPlane([](const Arc&) { return true; });
    for (const LabelId label : own_planes) {
      PutPlane([&](const Arc& arc) { return arc.label == label; });
    }
    return true;
  }

 private:
  void CollectLabels() {
    for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
      vertex_labels_[graph_.label(v)].set(v);
      for (const Arc& arc : graph_.Arcs(v, Way::kOut)) {
        EdgeLabel& ends = edge_labels_[arc.label];
        ends.sources.set(v);
        ends.targets.set(arc.to);
      }
    }
  }

  template <typename Keep>
  VertexBits Neighbors(VertexId v, Way way, Keep keep) const {
    VertexBits neighbors;
    for (const Arc& arc : graph_.Arcs(v, way)) {
      if (keep(arc)) neighbors.set(arc.to);
    }
    return neighbors;
  }

  bool SharesPlaneZero(LabelId label, const EdgeLabel& ends) const {
    const auto labeled = [&](const Arc& arc) { return arc.label == label; };
    const auto to_target = [&](const Arc& arc) { return ends.targets[arc.to]; };
    for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
      if (ends.sources[v] && Neighbors(v, Way::kOut, labeled) !=
                                 Neighbors(v, Way::kOut, to_target)) {
        return false;
      }
    }
    return true;
  }

  void Put(VertexBits set) {
    for (size_t w = 0; w < width_; ++w, set >>= 64) {
      out_.push_back((set & VertexBits(~uint64_t{0})).to_ullong());
    }
  }

  void PutHeader() {
    out_.push_back(std::bit_cast<uint64_t>(
        BitGraphHeader{static_cast<uint16_t>(width_),
                       static_cast<uint16_t>(graph_.vertex_count()),
                       static_cast<uint16_t>(vertex_labels_.size()),
                       static_cast<uint16_t>(edge_labels_.size())}));
  }

  void PutDegrees() {
    for (const Way way : graph_.ways()) {
      std::array<VertexBits, kBitDegrees> at_least;
      for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
        size_t degree = 0;
        ForEachBundle(graph_.Arcs(v, way), [&](auto) {
          if (degree < kBitDegrees) at_least[degree++].set(v);
        });
      }
      for (const VertexBits& set : at_least) Put(set);
    }
  }

  void PutLabels() {
    for (const auto& [label, vertices] : vertex_labels_) {
      out_.push_back(std::bit_cast<uint64_t>(BitLabel{label, 0}));
      Put(vertices);
    }
    for (const auto& [label, ends] : edge_labels_) {
      out_.push_back(std::bit_cast<uint64_t>(BitLabel{label, ends.plane}));
      Put(ends.sources);
      Put(ends.targets);
    }
  }

  template <typename Keep>
  void PutPlane(Keep keep) {
    for (const Way way : graph_.ways()) {
      for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
        Put(Neighbors(v, way, keep));
      }
    }
  }

  const Graph& graph_;
  const size_t width_;
  std::vector<uint64_t>& out_;
  std::map<LabelId, VertexBits> vertex_labels_;
  std::map<LabelId, EdgeLabel> edge_labels_;
};

}  // namespace

void AppendBitGraph(const Graph& graph, std::vector<uint64_t>& out) {
  if (graph.vertex_count() > kMaxBitVertices || !Encoder(graph, out).Encode()) {
    out.push_back(std::bit_cast<uint64_t>(BitGraphHeader{}));
  }
}

}  // namespace graphkin
