graphkin_library(api
  SOURCES convert.cc datasets.cc explanations.cc method.cc ontologies.cc
          pairs.cc scope.cc similarity.cc subsumption.cc unknown_labels.cc
  PUBLIC graphkin::proto graphkin::store)
