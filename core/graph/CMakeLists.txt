graphkin_library(graph
  SOURCES canonical.cc components.cc graph.cc label_meets.cc label_table.cc
          labeling.cc ontology.cc record.cc shapes.cc skeleton.cc
          skeleton_order.cc
  PUBLIC graphkin::base
  PRIVATE nauty::nauty)
# nauty's headers define many short global names.
set_property(SOURCE labeling.cc PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
