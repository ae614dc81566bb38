graphkin_library(reference
  SOURCES alignment.cc fragments.cc lattice.cc refinement.cc remainder.cc
          shared_size.cc subsumption.cc
  PUBLIC graphkin::similarity)
