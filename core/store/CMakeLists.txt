graphkin_library(store
  SOURCES batch.cc catalog.cc encoding.cc revision.cc snapshot.cc
  PUBLIC graphkin::search)
