graphkin_library(test_support
  SOURCES graph_files.cc graphs.cc random_graphs.cc test_data.cc
  PUBLIC graphkin::formats)
