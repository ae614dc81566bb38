#ifndef GRAPHKIN_TESTS_BENCHMARKS_WORKLOADS_H_
#define GRAPHKIN_TESTS_BENCHMARKS_WORKLOADS_H_

#include <memory>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/search/corpus.h"
#include "tests/support/random_graphs.h"

namespace graphkin {

struct Workload {
  std::string name;
  LabelTable labels;
  std::vector<Graph> graphs = {};
};

// Undirected chains and rings of mostly one label, with flat labels.
Workload Molecules(Random& random, size_t count);

// Directed trees of attributes and values, with an ontology.
Workload Records(Random& random, size_t count);

// A set from GRAPHKIN_TEST_DATA.
Workload PublicSet(const std::string& name, bool ordered);

// Its labels are numbered as the workload's, so the same graphs serve both.
std::shared_ptr<const Corpus> CorpusOf(const Workload& workload);

// Copies of `graphs` with up to three changed labels or new leaves each.
std::vector<Graph> Variations(Random& random, const std::vector<Graph>& graphs,
                              size_t count);

// Connected pieces of 4, 8 and 16 edges; under an ontology, with raised labels.
std::vector<Graph> Patterns(Random& random, const Workload& workload,
                            size_t count);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_BENCHMARKS_WORKLOADS_H_
