target_sources(graphkin_formats PRIVATE
  molecule.cc penman.cc penman_lexer.cc rdf.cc rdf_graph.cc
  rdf_xml.cc sdf.cc smiles.cc smiles_spelling.cc turtle.cc)
target_link_libraries(graphkin_formats PRIVATE PkgConfig::serd)

if(GRAPHKIN_WITH_RDKIT)
  include("${PROJECT_SOURCE_DIR}/cmake/RDKit.cmake")
  # A target of its own, so that RDKit's macros meet no other source.
  graphkin_library(chemistry
    SOURCES with_rdkit.cc PRIVATE graphkin::base RDKit::readers)
  target_link_libraries(graphkin_formats PRIVATE graphkin::chemistry)
else()
  target_sources(graphkin_formats PRIVATE without_rdkit.cc)
endif()
