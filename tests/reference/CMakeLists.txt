graphkin_library(reference
  SOURCES refinement.cc shared_size.cc subsumption.cc
          remainder.cc
  PUBLIC graphkin::refinement)
