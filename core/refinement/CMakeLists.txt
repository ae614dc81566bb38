graphkin_library(refinement
  SOURCES embeddings.cc extension_finder.cc operators.cc path.cc
          path_builder.cc step.cc step_sieve.cc
  PUBLIC graphkin::subsumption)
