graphkin_library(reference
  SOURCES refinement.cc shared_size.cc subsumption.cc
  PUBLIC graphkin::subsumption)
