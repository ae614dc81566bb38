graphkin_library(reference
  SOURCES fragments.cc subsumption.cc
  PUBLIC graphkin::similarity)
