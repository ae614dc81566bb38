graphkin_library(formats
  SOURCES attribute_choice.cc byte_source.cc class_table.cc folder.cc
          format_table.cc graph_draft.cc graph_reader.cc graph_writer.cc
          graphviz.cc
          record_maker.cc table_reader.cc text_decoder.cc text_input.cc words.cc
          xml_reader.cc
  PUBLIC graphkin::graph
  PRIVATE PkgConfig::expat PkgConfig::utf8proc PkgConfig::xxhash ZLIB::ZLIB)
add_subdirectory(readers)
add_subdirectory(writers)
add_subdirectory(domains)
add_subdirectory(ontologies)
