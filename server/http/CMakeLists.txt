graphkin_library(http
  SOURCES http_server.cc
  PUBLIC graphkin::metrics
  PRIVATE PkgConfig::httplib)
