graphkin_library(formats
  SOURCES graph_reader.cc json_splitter.cc node_link.cc ontology_reader.cc
          text_input.cc
  PUBLIC graphkin::graph
  PRIVATE nlohmann_json::nlohmann_json simdjson::simdjson)
add_subdirectory(domains)
add_subdirectory(ontologies)
