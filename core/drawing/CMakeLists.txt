# The layout plugins are linked, not loaded: a missing one then fails the build,
# and Graphviz never loads its others, which bring in a whole graphics stack.
foreach(plugin dot_layout neato_layout)
  find_library(GRAPHKIN_GRAPHVIZ_${plugin} gvplugin_${plugin}
    HINTS ${gvc_LIBDIR} PATH_SUFFIXES graphviz REQUIRED)
  list(APPEND layout_plugins "${GRAPHKIN_GRAPHVIZ_${plugin}}")
endforeach()

graphkin_library(drawing
  SOURCES coloring.cc conventions.cc dot.cc excerpt.cc graphviz.cc layered.cc layout.cc
          ontology_scene.cc ranks.cc rings.cc routes.cc scene.cc shared_fragments.cc skeletal.cc
          springs.cc svg.cc svg_panel.cc svg_writer.cc typography.cc
  PUBLIC graphkin::similarity
  PRIVATE graphkin::formats PkgConfig::gvc PkgConfig::utf8proc
          ${layout_plugins})
