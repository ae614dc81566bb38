#include "core/graph/labeling.h"

#include <algorithm>
#include <cstddef>
#include <numeric>

#include "absl/cleanup/cleanup.h"
#include "core/base/interruption.h"

// nauty's headers use the C spelling.
#define _Thread_local thread_local
#include <nausparse.h>

static_assert(HAVE_TLS == 1, "nauty must be built with thread-local storage");

namespace graphkin {
namespace {

constexpr int kMaxLevel = 10'000;

// Adjacency lists in nauty's layout. They are ours, so nauty need not allocate.
struct Lists {
  Lists(size_t vertices, size_t arcs)
      : starts(vertices), degrees(vertices), ends(arcs) {}

  sparsegraph View() {
    sparsegraph view{};
    view.nv = static_cast<int>(starts.size());
    view.nde = view.elen = ends.size();
    view.vlen = view.dlen = starts.size();
    view.v = starts.data();
    view.d = degrees.data();
    view.e = ends.data();
    return view;
  }

  std::vector<size_t> starts;
  std::vector<int> degrees;
  std::vector<int> ends;
};

Lists ListsOf(const ColoredGraph& input) {
  Lists lists(input.colors.size(), 2 * input.edges.size());
  for (const auto& [a, b] : input.edges) {
    ++lists.degrees[a];
    ++lists.degrees[b];
  }
  std::inclusive_scan(lists.degrees.begin(), lists.degrees.end(),
                      lists.starts.begin(), std::plus(), size_t{0});
  for (const auto& [a, b] : input.edges) {
    lists.ends[--lists.starts[a]] = b;
    lists.ends[--lists.starts[b]] = a;
  }
  return lists;
}

// nauty's own way to stop is one flag for the whole process. It recurses once
// for each level, so this also guards the stack.
void AtEachNode(::graph* /*graph*/, int* /*order*/, int* /*cells*/, int level,
                int /*cell_count*/, int /*target*/, int /*code*/, int /*words*/,
                int /*size*/) {
  ThrowIfInterrupted();
  if (level > kMaxLevel) {
    throw Interruption{absl::ResourceExhaustedError(
        "a graph has too many symmetric parts to be put in canonical form")};
  }
}

}  // namespace

Labeling CanonicalLabeling(const ColoredGraph& graph) {
  const size_t size = graph.colors.size();
  Labeling labeling{std::vector<int>(size), std::vector<int>(size)};
  std::vector<int>& order = labeling.order;
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int v) { return graph.colors[v]; });
  std::vector<int> cell_goes_on(size);
  for (size_t i = 0; i + 1 < size; ++i) {
    if (graph.colors[order[i]] == graph.colors[order[i + 1]]) {
      cell_goes_on[i] = 1;
    }
  }

  Lists given = ListsOf(graph);
  Lists relabeled(size, given.ends.size());
  sparsegraph given_view = given.View();
  sparsegraph relabeled_view = relabeled.View();
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.usernodeproc = AtEachNode;
  // Its buffers belong to the thread, and would leak when that ends.
  const absl::Cleanup free_buffers = [] {
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
  };
  statsblk stats;
  sparsenauty(&given_view, order.data(), cell_goes_on.data(),
              labeling.orbits.data(), &options, &stats, &relabeled_view);
  return labeling;
}

}  // namespace graphkin
