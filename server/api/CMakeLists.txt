graphkin_library(api
  SOURCES backups.cc browsing.cc convert.cc datasets.cc explanations.cc judge.cc
          lattice.cc learning.cc method.cc ontologies.cc paging.cc pairs.cc
          parsing.cc refinement.cc result_graphs.cc scope.cc similarity.cc
          subsumption.cc survey.cc unknown_labels.cc
  PUBLIC graphkin::formats graphkin::learning graphkin::persistence
         graphkin::proto)
add_subdirectory(drawing)
add_subdirectory(shards)
