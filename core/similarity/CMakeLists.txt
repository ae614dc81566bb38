graphkin_library(similarity
  SOURCES alignment.cc alignment_greedy.cc alignment_model.cc
          alignment_relaxation.cc alignment_search.cc alignment_worth.cc
          explanation.cc fragment_text.cc fragment_walker.cc fragments.cc
          lambda.cc properties.cc property_set.cc property_tally.cc
          property_text.cc weights.cc
  PUBLIC graphkin::lattice)
