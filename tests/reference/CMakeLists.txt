graphkin_library(reference
  SOURCES subsumption.cc
  PUBLIC graphkin::subsumption)
