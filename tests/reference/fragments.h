#ifndef GRAPHKIN_TESTS_REFERENCE_FRAGMENTS_H_
#define GRAPHKIN_TESTS_REFERENCE_FRAGMENTS_H_

#include <set>
#include <span>
#include <string>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/similarity/weights.h"

namespace graphkin::reference {

// The features of the fragments measure, spelled out in place of being hashed.
using FeatureSet = std::set<std::string>;

FeatureSet Fragments(const Graph& graph, const LabelTable& table);

struct Example {
  FeatureSet features;
  std::string class_name;  // Empty for none.
};

// The score by the textbook formulas, with weights taken from `dataset`.
double FragmentScore(const FeatureSet& first, const FeatureSet& second,
                     Weighting weighting = Weighting::kNone,
                     std::span<const Example> dataset = {});

}  // namespace graphkin::reference

#endif  // GRAPHKIN_TESTS_REFERENCE_FRAGMENTS_H_
