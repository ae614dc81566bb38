#include "server/api/drawing/reasons.h"

#include <limits>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/score_text.h"
#include "core/base/status.h"
#include "server/api/convert.h"

namespace graphkin::api {
namespace {

using VertexNumbers = absl::flat_hash_map<std::string_view, VertexId>;

// As the command line spells them, in the order of Measure and of Weighting.
constexpr std::array kMeasureWords = {"fragments", "properties",
                                      "anti-unification", "alignment"};
constexpr std::array kWeightingWords = {"none", "gain", "gain-squared",
                                        "rarity"};

// Finds the parts of an explanation in the graphs that it is about.
class PartFinder {
 public:
  PartFinder(std::array<drawing::Subject, 2> subjects, const LabelTable& labels)
      : labels_(labels), directed_(subjects[0].graph.directed()) {
    for (const size_t side : {0, 1}) {
      for (const auto id : subjects[side].record.Unpack().vertex_ids)
        numbers_[side].emplace(id, numbers_[side].size());
    }
  }

  // `first` and `second` hold nodes, or their ids.
  template <typename Images>
  absl::StatusOr<drawing::SharedPart> Find(const v1::Graph& common,
                                           const Images& first,
                                           const Images& second) const {
    GK_ASSIGN_OR_RETURN(const GraphRecord record, FromProto(common));
    drawing::SharedPart part{record.ToGraph(labels_, directed_), {}};
    for (const size_t side : {0, 1}) {
      for (const auto& image : side == 0 ? first : second)
        part.images[side].push_back(numbers_[side].at(IdOf(image)));
    }
    return part;
  }

 private:
  static std::string_view IdOf(const v1::Node& node) { return node.id(); }
  static std::string_view IdOf(const std::string& id) { return id; }

  const LabelTable& labels_;
  const bool directed_;
  std::array<VertexNumbers, 2> numbers_;
};

}  // namespace

// Fragments are colored from the graphs alone.
size_t ExplainLimitForPictures(Measure measure) {
  return measure == Measure::kFragments ? 0
                                        : std::numeric_limits<size_t>::max();
}

absl::StatusOr<drawing::Coloring> ColorComparison(
    std::array<drawing::Subject, 2> subjects, const LabelTable& labels,
    const MeasureOptions& options, const v1::CompareResult& result,
    const Context& context) {
  const drawing::GraphPair graphs = {&subjects[0].graph, &subjects[1].graph};
  if (options.measure == Measure::kFragments)
    return drawing::ColorFragments(graphs, labels, context);
  const PartFinder finder(subjects, labels);
  const v1::Explanation& why = result.explanation();
  const bool chains = !options.relation.plain();
  if (options.measure == Measure::kProperties) {
    std::vector<drawing::SharedPart> shared;
    for (const auto& property : why.properties().shared().top()) {
      GK_ASSIGN_OR_RETURN(
          shared.emplace_back(),
          finder.Find(property.graph(), property.first(), property.second()));
    }
    return drawing::ColorProperties(graphs, labels, shared, chains);
  }
  const v1::Correspondence& pairing =
      why.has_alignment() ? why.alignment() : why.anti_unification();
  GK_ASSIGN_OR_RETURN(const auto part,
                      finder.Find(pairing.common(), pairing.first_nodes(),
                                  pairing.second_nodes()));
  return drawing::ColorSharedPart(graphs, labels, part, chains);
}

std::string ComparisonTitle(const MeasureOptions& options,
                            const v1::CompareResult& result) {
  std::string title =
      fmt::format("Score {} by {}", ScoreText(result.score()),
                  kMeasureWords[static_cast<size_t>(options.measure)]);
  if (options.weighting != Weighting::kNone)
    title +=
        fmt::format(", weighted by {}",
                    kWeightingWords[static_cast<size_t>(options.weighting)]);
  if (result.exact()) return title;
  return fmt::format("{} (not exact; at most {})", title,
                     ScoreText(result.upper_bound()));
}

}  // namespace graphkin::api
