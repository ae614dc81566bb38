graphkin_library(graph
  SOURCES components.cc graph.cc label_meets.cc label_table.cc ontology.cc record.cc
  PUBLIC graphkin::base)
