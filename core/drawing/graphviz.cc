#include "core/drawing/graphviz.h"

#include <algorithm>
#include <string>

#include "core/base/status.h"
#include "core/formats/graphviz.h"
#include "gvc.h"

extern "C" {
extern gvplugin_library_t gvplugin_dot_layout_LTX_library;
extern gvplugin_library_t gvplugin_neato_layout_LTX_library;
}

namespace graphkin::drawing {
namespace {

constexpr double kPointsPerInch = 72;

// A round of stress majorization visits all pairs of points, so large graphs
// get fewer rounds. sfdp would be faster, but does not repeat: it draws from
// rand(), and so does gRPC.
uint32_t StressRounds(uint32_t count) {
  constexpr uint32_t kPairsInAllRounds = 8'000'000;
  return std::clamp(kPairsInAllRounds / count / count, 20U, 200U);
}

// Lives as long as the process. Unlike gvContext(), this reads no configuration
// and gives no default label to the graphs that the reader of DOT opens.
GVC_t* Engines() {
  static GVC_t* const engines = [] {
    GVC_t* context = gvNEWcontext(nullptr, 0);
    gvAddLibrary(context, &gvplugin_dot_layout_LTX_library);
    gvAddLibrary(context, &gvplugin_neato_layout_LTX_library);
    return context;
  }();
  return engines;
}

// One graph in Graphviz, which it has to itself while it lives.
class GraphvizJob {
 public:
  GraphvizJob(uint32_t count, Agdesc_t kind)
      : graph_(agopen(nullptr, kind, nullptr)) {
    SetDefault(AGRAPH, "splines", "none");
    SetDefault(AGNODE, "label", "");
    SetDefault(AGNODE, "shape", "box");
    SetDefault(AGNODE, "fixedsize", "true");
    for (uint32_t i = 0; i < count; ++i)
      nodes_.push_back(agnode(graph_, std::to_string(i).data(), 1));
  }

  GraphvizJob(const GraphvizJob&) = delete;
  GraphvizJob& operator=(const GraphvizJob&) = delete;

  ~GraphvizJob() { agclose(graph_); }

  // Graphviz takes no constant strings.
  Agsym_t* SetDefault(int kind, std::string name, std::string value) {
    return agattr(graph_, kind, name.data(), value.data());
  }

  void SetOnNode(uint32_t node, Agsym_t* attribute, double value) {
    agxset(nodes_[node], attribute, fmt::format("{:.4f}", value).data());
  }

  void Join(uint32_t from, uint32_t to, Agsym_t* attribute, double value) {
    agxset(agedge(graph_, nodes_[from], nodes_[to], nullptr, 1), attribute,
           fmt::format("{:g}", value).data());
  }

  absl::StatusOr<std::vector<Point>> Run(const char* engine,
                                         const Context& context) {
    GK_RETURN_IF_ERROR(context.Check());  // The lock may have taken long.
    const bool done = gvLayout(Engines(), graph_, engine) == 0;
    std::vector<Point> centers;
    for (size_t i = 0; done && i < nodes_.size(); ++i) {
      const pointf center = ND_coord(nodes_[i]);
      if (std::isfinite(center.x + center.y))
        centers.push_back({center.x, center.y});
    }
    gvFreeLayout(Engines(), graph_);
    if (centers.size() == nodes_.size()) return centers;
    return absl::InternalError(
        fmt::format("Graphviz's {} could not lay out the graph", engine));
  }

 private:
  const std::unique_lock<std::mutex> lock_ = LockGraphviz();
  Agraph_t* graph_;
  std::vector<Agnode_t*> nodes_;
};

}  // namespace

absl::StatusOr<std::vector<double>> ArrangeLayers(
    std::span<const double> breadths, std::span<const Tie> ties, double gap,
    const Context& context) {
  if (ties.empty()) return std::vector<double>(breadths.size());
  GraphvizJob job(breadths.size(), Agstrictdirected);
  job.SetDefault(AGRAPH, "nodesep", fmt::format("{}", gap / kPointsPerInch));
  // Rounds of the network simplex for each box, which is otherwise unbounded.
  job.SetDefault(AGRAPH, "nslimit", "4");
  Agsym_t* const width = job.SetDefault(AGNODE, "width", "1");
  Agsym_t* const weight = job.SetDefault(AGEDGE, "weight", "1");
  for (uint32_t i = 0; i < breadths.size(); ++i)
    job.SetOnNode(i, width, breadths[i] / kPointsPerInch);
  for (const Tie& tie : ties)
    job.Join(tie.upper, tie.lower, weight, tie.weight);
  GK_ASSIGN_OR_RETURN(const auto centers, job.Run("dot", context));
  std::vector<double> places(centers.size());
  std::ranges::transform(centers, places.begin(), &Point::x);
  return places;
}

absl::StatusOr<std::vector<Point>> RelaxSprings(uint32_t count,
                                                std::span<const Spring> springs,
                                                uint32_t seed,
                                                const Context& context) {
  if (count == 1) return std::vector<Point>{{0, 0}};
  if (count == 2) return std::vector<Point>{{0, 0}, {1, 0}};
  GraphvizJob job(count, Agstrictundirected);
  job.SetDefault(AGRAPH, "start", std::to_string(seed));
  job.SetDefault(AGRAPH, "overlap", "true");
  job.SetDefault(AGRAPH, "maxiter", std::to_string(StressRounds(count)));
  Agsym_t* const length = job.SetDefault(AGEDGE, "len", "1");
  for (const Spring& spring : springs)
    job.Join(spring.first, spring.second, length, spring.length);
  return job.Run("neato", context);
}

}  // namespace graphkin::drawing
