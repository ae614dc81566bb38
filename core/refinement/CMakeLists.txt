graphkin_library(refinement
  SOURCES step.cc
  PUBLIC graphkin::subsumption)
