add_test(NAME cli COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/cli_test.sh"
  $<TARGET_FILE_DIR:graphkin> "${PROJECT_SOURCE_DIR}")
set_tests_properties(cli PROPERTIES TIMEOUT 300)

graphkin_program(search_example
  SOURCES "${PROJECT_SOURCE_DIR}/examples/search.cc"
  LIBRARIES graphkin::client)
set_target_properties(search_example PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
add_test(NAME search_example COMMAND search_example)
set_tests_properties(search_example PROPERTIES
  PASS_REGULAR_EXPRESSION "^dog-runs 0\\.[0-9]+\ncat-sleeps 0\n$")
