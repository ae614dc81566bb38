#include "core/similarity/properties.h"

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/graph/size.h"
#include "core/similarity/property_text.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

// A property of either graph.
struct Judged {
  size_t side() const { return positions[0] == kAbsent ? 1 : 0; }

  const Property* property;  // As side() has it.
  PropertyPositions positions;
  Verdict shared = Verdict::kYes;
  WeightRange weight = {};
};

Graph GraphOf(const Property& property, const PropertyPair& pair) {
  return property.graph.ToGraph(pair.labels, pair.sides[0].graph.directed());
}

absl::StatusOr<Score> Judge(const PropertyPair& pair, const Context& context,
                            absl::FunctionRef<void(const Judged&)> visit) {
  const auto& [first, second] = pair.sides;
  std::array testers = {
      PropertyTester(first.graph, pair.labels, pair.options, context),
      PropertyTester(second.graph, pair.labels, pair.options, context)};
  const auto add = [&](PropertyPositions positions,
                       PropertyTally& tally) -> absl::Status {
    GK_RETURN_IF_ERROR(context.Check());
    Judged judged{nullptr, positions};
    const size_t side = judged.side();
    judged.property = &pair.sides[side].set.properties[positions[side]];
    if (positions[1 - side] == kAbsent) {
      GK_ASSIGN_OR_RETURN(judged.shared, testers[1 - side].Test(
                                             GraphOf(*judged.property, pair)));
    }
    if (pair.weigher != nullptr) {
      GK_ASSIGN_OR_RETURN(judged.weight,
                          pair.weigher->Weigh(*judged.property, context));
    }
    tally.Add(judged.shared, judged.weight);
    visit(judged);
    return absl::OkStatus();
  };
  const Weight most = pair.weigher == nullptr ? 1 : pair.weigher->most();
  return TallyUnion(first.set, second.set, most, add);
}

absl::StatusOr<ExplainedProperty> Explain(const Judged& judged,
                                          const PropertyPair& pair,
                                          const Context& context) {
  const Graph graph = GraphOf(*judged.property, pair);
  ExplainedProperty explained{judged.property->graph,
                              PropertyText(graph, pair.labels),
                              judged.weight,
                              {}};
  for (const size_t side : {0, 1}) {
    const auto& [target, set] = pair.sides[side];
    if (judged.positions[side] != kAbsent) {
      explained.places[side] = set.properties[judged.positions[side]].place;
    } else if (judged.shared == Verdict::kYes) {
      const LabelOrder order(pair.labels, LabelOrder::Star::kOrdinary);
      const Relation relation = ForOperators(pair.options.relation);
      Budget budget(pair.options.budget, context.cancellation);
      GK_ASSIGN_OR_RETURN(Subsumption found,
                          Subsumes({graph, target, order, relation}, budget));
      explained.places[side] = std::move(found.witness.vertices);
    }
  }
  return explained;
}

// Of `all`, those that pass. It is sorted by key, so addresses break ties alike
// on every run.
absl::StatusOr<ExplainedProperties> List(
    std::span<const Judged> all, absl::FunctionRef<bool(const Judged&)> passes,
    const PropertyPair& pair, size_t limit, const Context& context) {
  using Rank = std::pair<Weight, uint64_t>;
  std::vector<std::pair<Rank, const Judged*>> ranked;
  ExplainedProperties list;
  for (const Judged& judged : all) {
    if (!passes(judged)) continue;
    const uint64_t size = Size(GraphOf(*judged.property, pair), pair.labels);
    ranked.emplace_back(Rank(judged.weight.least, size), &judged);
    ++list.count;
    list.weight += judged.weight.least;
  }
  std::ranges::sort(ranked, [](const auto& a, const auto& b) {
    return a.first != b.first ? a.first > b.first : a.second < b.second;
  });
  list.top.resize(std::min(limit, ranked.size()));
  for (size_t i = 0; i < list.top.size(); ++i) {
    GK_ASSIGN_OR_RETURN(list.top[i], Explain(*ranked[i].second, pair, context));
  }
  return list;
}

}  // namespace

absl::StatusOr<Score> ScoreProperties(const PropertyPair& pair,
                                      const Context& context) {
  return Judge(pair, context, [](const Judged&) {});
}

absl::StatusOr<PropertyExplanation> ExplainProperties(const PropertyPair& pair,
                                                      size_t limit,
                                                      const Context& context) {
  PropertyExplanation result;
  std::vector<Judged> all;
  GK_ASSIGN_OR_RETURN(
      result.score,
      Judge(pair, context, [&](const Judged& one) { all.push_back(one); }));
  const auto list = [&](auto passes) {
    return List(all, passes, pair, limit, context);
  };
  GK_ASSIGN_OR_RETURN(result.shared, list([](const Judged& one) {
                        return one.shared == Verdict::kYes;
                      }));
  GK_ASSIGN_OR_RETURN(result.undecided, list([](const Judged& one) {
                        return one.shared == Verdict::kUnknown;
                      }));
  for (const size_t side : {0, 1}) {
    GK_ASSIGN_OR_RETURN(result.only[side], list([&](const Judged& one) {
                          return one.shared == Verdict::kNo &&
                                 one.side() == side;
                        }));
    result.unknown[side] = pair.sides[side].set.unknown;
  }
  return result;
}

}  // namespace graphkin
