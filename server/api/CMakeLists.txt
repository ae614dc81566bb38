graphkin_library(api
  SOURCES convert.cc datasets.cc explanations.cc judge.cc lattice.cc learning.cc
          method.cc ontologies.cc paging.cc pairs.cc refinement.cc
          result_graphs.cc scope.cc similarity.cc subsumption.cc survey.cc
          unknown_labels.cc
  PUBLIC graphkin::proto graphkin::learning)
add_subdirectory(drawing)
add_subdirectory(shards)
