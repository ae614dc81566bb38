graphkin_library(http
  SOURCES gateway.cc http_server.cc peer.cc reply.cc site_guard.cc
  PUBLIC graphkin::dispatch
  PRIVATE graphkin::console nlohmann_json::nlohmann_json PkgConfig::httplib)
