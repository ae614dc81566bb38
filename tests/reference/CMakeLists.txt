graphkin_library(reference
  SOURCES shared_size.cc subsumption.cc
  PUBLIC graphkin::subsumption)
