add_subdirectory(api)
add_subdirectory(metrics)
add_subdirectory(rpc)
add_subdirectory(console)
add_subdirectory(http)

graphkin_library(server
  SOURCES server.cc
  PUBLIC graphkin::http graphkin::rpc)

graphkin_program(graphkin-server
  SOURCES main.cc
  LIBRARIES graphkin::server CLI11::CLI11 spdlog::spdlog)
graphkin_needs_version(main.cc)
