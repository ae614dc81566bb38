graphkin_test(drawing
  SOURCES coloring_test.cc layout_test.cc render_test.cc
  LIBRARIES graphkin::drawing graphkin::formats PkgConfig::cgraph
            PkgConfig::expat
  LABELS threads)
