graphkin_test(domains
  SOURCES ontologies_test.cc penman_test.cc rdf_test.cc
  LIBRARIES graphkin::lattice)
if(GRAPHKIN_WITH_RDKIT)
  target_sources(domains_test PRIVATE molecules_test.cc)
endif()
