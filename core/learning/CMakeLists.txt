graphkin_library(learning
  SOURCES classifier.cc evaluation.cc folds.cc held_out.cc
          left_out_fragments.cc tuning.cc
  PUBLIC graphkin::store)
