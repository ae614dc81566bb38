# Listed, since with a glob no build would ever be up to date.
set(web
  address.js api.js base.css classes.js dataset.js dom.js explanation.js
  graph_form.js graphs.js home.js icon.svg index.html main.js ontology.js
  parts.css pattern.js pictures.js properties.js search.js settings.js states.js
  steps.js)
list(TRANSFORM web PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/web/")

add_custom_command(
  OUTPUT assets.cc
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${web}" -DOUTPUT=assets.cc
          -P "${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake"
  DEPENDS ${web} embed.cmake
  COMMENT "Embedding the console"
  VERBATIM)

graphkin_library(console SOURCES "${CMAKE_CURRENT_BINARY_DIR}/assets.cc")
target_compile_options(graphkin_console PRIVATE -Wno-overlength-strings)
