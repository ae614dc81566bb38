graphkin_library(subsumption
  SOURCES backtracker.cc bipartite.cc bit_graph.cc bit_matcher.cc bundles.cc
          colors.cc domains.cc matcher.cc narrowing.cc packing.cc placement.cc
          plan.cc router.cc target_matcher.cc tree_matcher.cc verifier.cc
  PUBLIC graphkin::graph)
