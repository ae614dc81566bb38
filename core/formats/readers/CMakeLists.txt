target_sources(graphkin_formats PRIVATE json_splitter.cc node_link.cc tu.cc)
target_link_libraries(graphkin_formats
  PRIVATE nlohmann_json::nlohmann_json simdjson::simdjson)
