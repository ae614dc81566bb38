graphkin_library(lattice
  SOURCES anti_unifier.cc census.cc pairwise/assignment_search.cc
          pairwise/component_pairing.cc pairwise/connected.cc
          pairwise/edge_pairing.cc pairwise/flat_search.cc pairwise/growth.cc
          pairwise/link_graph.cc pairwise/pair_model.cc pairwise/seeds.cc
          pairwise/tree_solver.cc
  PUBLIC graphkin::refinement)
