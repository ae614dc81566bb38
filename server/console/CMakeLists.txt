file(GLOB web CONFIGURE_DEPENDS web/*.css web/*.html web/*.js web/*.svg)
add_custom_command(
  OUTPUT assets.cc
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${web}" -DOUTPUT=assets.cc
          -P "${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake"
  DEPENDS ${web} embed.cmake
  COMMENT "Embedding the console"
  VERBATIM)

graphkin_library(console SOURCES "${CMAKE_CURRENT_BINARY_DIR}/assets.cc")
target_compile_options(graphkin_console PRIVATE -Wno-overlength-strings)
