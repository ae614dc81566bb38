graphkin_library(reference
  SOURCES alignment.cc lattice.cc refinement.cc shared_size.cc
          remainder.cc subsumption.cc
  PUBLIC graphkin::refinement)
