graphkin_library(store
  SOURCES batch.cc catalog.cc revision.cc
  PUBLIC graphkin::search)
