graphkin_test(formats
  SOURCES files_test.cc node_link_test.cc readers_test.cc
          writers_test.cc
  LABELS threads)
add_subdirectory(domains)
