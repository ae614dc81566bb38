graphkin_library(similarity
  SOURCES explanation.cc fragment_text.cc fragment_walker.cc fragments.cc
          weights.cc
  PUBLIC graphkin::subsumption)
