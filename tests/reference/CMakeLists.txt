graphkin_library(reference
  SOURCES alignment.cc refinement.cc shared_size.cc subsumption.cc
  PUBLIC graphkin::subsumption)
