#ifndef GRAPHKIN_TESTS_SUPPORT_RANDOM_GRAPHS_H_
#define GRAPHKIN_TESTS_SUPPORT_RANDOM_GRAPHS_H_

#include <cstdint>
#include <initializer_list>
#include <random>
#include <span>
#include <string_view>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// Seeded, and the same with every standard library.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  uint32_t Below(uint64_t limit) { return engine_() % limit; }
  uint32_t Between(uint32_t least, uint32_t most) {
    return least + Below(most - least + 1);
  }
  bool OneIn(uint32_t n) { return Below(n) == 0; }

  template <typename List>
  auto Pick(const List& list) {
    return list[Below(list.size())];
  }

  template <typename T>
  void Shuffle(std::vector<T>& list) {
    for (size_t i = list.size(); i > 1; --i) {
      std::swap(list[i - 1], list[Below(i)]);
    }
  }

 private:
  std::mt19937_64 engine_;
};

std::vector<LabelId> InternAll(LabelTable& table,
                               std::initializer_list<std::string_view> labels);

struct GraphRecipe {
  std::vector<LabelId> vertex_labels;
  std::vector<LabelId> edge_labels;
  bool directed = true;
  // Allows loops, parallel edges and several components.
  bool wild = false;
};

// A random tree and up to `extra_edges` more edges.
Graph RandomGraph(Random& random, const GraphRecipe& recipe, uint32_t vertices,
                  uint32_t extra_edges);

// The same graph with its vertices and edges in another order.
Graph Renumbered(Random& random, const Graph& graph);

// A connected part of `graph` with up to `edges` edges. It must have a vertex.
Graph RandomPiece(Random& random, const Graph& graph, uint32_t edges);

// Replaces one label in `one_in` by one that covers it.
Graph WithRaisedLabels(Random& random, const Graph& graph, LabelOrder order,
                       uint32_t one_in);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SUPPORT_RANDOM_GRAPHS_H_
