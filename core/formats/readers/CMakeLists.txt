target_sources(graphkin_formats PRIVATE
  dot.cc dot_splitter.cc edge_columns.cc edge_list.cc entities.cc gexf.cc gml.cc
  graphml.cc gspan.cc gxl.cc json_splitter.cc node_link.cc python_dict.cc tgf.cc
  tu.cc xml_graphs.cc)
target_link_libraries(graphkin_formats
  PRIVATE PkgConfig::cgraph nlohmann_json::nlohmann_json simdjson::simdjson)
