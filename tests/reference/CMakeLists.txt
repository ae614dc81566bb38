graphkin_library(reference
  SOURCES lattice.cc refinement.cc shared_size.cc subsumption.cc
          remainder.cc
  PUBLIC graphkin::refinement)
