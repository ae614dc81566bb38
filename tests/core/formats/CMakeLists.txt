graphkin_test(formats SOURCES formats_test.cc ontology_table_test.cc)
add_subdirectory(domains)
