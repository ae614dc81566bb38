graphkin_library(metrics
  SOURCES metrics.cc
  PUBLIC graphkin::store
  PRIVATE PkgConfig::prometheus)
graphkin_needs_version(metrics.cc)
