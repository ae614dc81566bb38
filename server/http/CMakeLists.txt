graphkin_library(http
  SOURCES connection.cc gateway.cc http_server.cc reply.cc site_guard.cc
  PUBLIC graphkin::dispatch
  PRIVATE graphkin::console nlohmann_json::nlohmann_json OpenSSL::SSL
          PkgConfig::httplib)
