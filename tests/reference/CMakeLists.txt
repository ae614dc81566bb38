graphkin_library(reference
  SOURCES alignment.cc lattice.cc refinement.cc shared_size.cc subsumption.cc
  PUBLIC graphkin::refinement)
