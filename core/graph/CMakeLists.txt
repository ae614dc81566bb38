graphkin_library(graph
  SOURCES components.cc graph.cc label_meets.cc label_table.cc ontology.cc record.cc
          canonical.cc labeling.cc shapes.cc skeleton.cc skeleton_order.cc
  PUBLIC graphkin::base
  PRIVATE nauty::nauty)
