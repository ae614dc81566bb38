add_subdirectory(api)
add_subdirectory(telemetry)
add_subdirectory(dispatch)
add_subdirectory(rpc)
add_subdirectory(console)
add_subdirectory(http)

graphkin_library(server
  SOURCES preload.cc server.cc
  PUBLIC graphkin::http graphkin::rpc)

graphkin_program(graphkin-server
  SOURCES flags.cc main.cc
  LIBRARIES graphkin::server CLI11::CLI11)
graphkin_needs_version(flags.cc)
graphkin_needs_version(main.cc)
