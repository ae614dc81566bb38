graphkin_library(telemetry
  SOURCES log.cc metrics.cc
  PUBLIC graphkin::store
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::prometheus spdlog::spdlog)
graphkin_needs_version(metrics.cc)
