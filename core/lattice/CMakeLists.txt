graphkin_library(lattice
  SOURCES anti_unification.cc anti_unifier.cc census.cc common_labels.cc
          connected_common.cc disintegration.cc findings.cc graph_core.cc
          image_sets.cc joint.cc joint_moves.cc joint_search.cc label_joins.cc
          label_tally.cc overlap.cc overlap_search.cc paired_components.cc
          partial_overlap.cc path_rule.cc piece_search.cc product.cc
          product_core.cc propagating_retractor.cc pruning.cc remainder.cc
          remainder_search.cc retractor.cc subgraph.cc unification.cc
          pairwise/assignment_search.cc pairwise/component_pairing.cc
          pairwise/connected.cc pairwise/edge_pairing.cc pairwise/flat_search.cc
          pairwise/growth.cc pairwise/link_graph.cc pairwise/pair_model.cc
          pairwise/seeds.cc pairwise/tree_solver.cc
  PUBLIC graphkin::refinement)
