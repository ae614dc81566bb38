#include "core/learning/tuning.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "core/learning/folds.h"
#include "core/learning/held_out.h"

namespace graphkin {
namespace {

constexpr std::array<size_t, 6> kKs = {1, 3, 5, 7, 9, 15};
constexpr std::array kWeightings = {Weighting::kNone, Weighting::kGain,
                                    Weighting::kGainSquared,
                                    Weighting::kRarity};
constexpr size_t kFolds = 5;

// So many tell an accuracy to within a point or so, and more only take longer.
constexpr size_t kEnoughGraphs = 5000;

size_t CountGraphs(std::span<const Fold> folds) {
  size_t graphs = 0;
  for (const Fold& fold : folds) graphs += fold.size();
  return graphs;
}

std::vector<Fold> EnoughFolds(std::span<const Fold> groups) {
  const size_t count = std::max(kFolds, CountGraphs(groups) / kEnoughGraphs);
  std::vector<Fold> folds = Deal(groups, std::min(count, groups.size()));
  size_t kept = 0;
  for (size_t graphs = 0; kept < folds.size() && graphs < kEnoughGraphs;) {
    graphs += folds[kept++].size();
  }
  folds.resize(kept);
  return folds;
}

void AddCandidates(Weighting weighting, std::span<const HeldOut> graphs,
                   Tuning& tuning) {
  tuning.validated = graphs.size();
  tuning.exact = tuning.exact && std::ranges::all_of(graphs, &HeldOut::exact);
  for (size_t i = 0; i < kKs.size(); ++i) {
    const auto right = std::ranges::count_if(graphs, [&](const HeldOut& one) {
      return one.votes[i] == one.graph->class_name();
    });
    tuning.candidates.push_back(
        {weighting, kKs[i],
         static_cast<double>(right) / static_cast<double>(graphs.size())});
  }
}

}  // namespace

absl::StatusOr<Tuning> Tune(const Corpus& corpus, const MeasureOptions& options,
                            std::string_view group_by, const Context& context) {
  GK_ASSIGN_OR_RETURN(MeasureOptions trial, Resolve(options));
  GK_ASSIGN_OR_RETURN(std::vector<Fold> folds, Groups(corpus, group_by));
  Tuning tuning;
  if (!group_by.empty() || trial.measure == Measure::kProperties ||
      folds.size() > kEnoughGraphs) {
    folds = EnoughFolds(folds);
    tuning.folds = folds.size();
  }
  for (const Weighting weighting : kWeightings) {
    if (weighting != Weighting::kNone && !HasWeights(trial.measure)) continue;
    trial.weighting = weighting;
    GK_ASSIGN_OR_RETURN(const auto graphs,
                        ClassifyHeldOut(corpus, folds, trial, kKs, context));
    AddCandidates(weighting, graphs, tuning);
  }
  tuning.best = *std::ranges::max_element(tuning.candidates, {},
                                          &Tuning::Candidate::accuracy);
  return tuning;
}

}  // namespace graphkin
