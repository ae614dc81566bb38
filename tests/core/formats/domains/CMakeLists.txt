graphkin_test(domains
  SOURCES ontologies_test.cc penman_test.cc rdf_test.cc
  LIBRARIES graphkin::lattice)
if(GRAPHKIN_WITH_RDKIT)
  target_sources(domains_test PRIVATE molecules_test.cc)
endif()

if(GRAPHKIN_WITH_RDKIT AND NOT GRAPHKIN_CORE_ONLY)
  add_test(NAME examples COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/examples_test.sh"
    $<TARGET_FILE_DIR:graphkin> "${PROJECT_SOURCE_DIR}")
  set_tests_properties(examples PROPERTIES TIMEOUT 120)
endif()
