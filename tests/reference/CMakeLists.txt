graphkin_library(reference
  SOURCES refinement.cc subsumption.cc
  PUBLIC graphkin::subsumption)
