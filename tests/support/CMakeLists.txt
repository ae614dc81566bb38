graphkin_library(test_support
  SOURCES graphs.cc random_graphs.cc test_data.cc
  PUBLIC graphkin::formats)
