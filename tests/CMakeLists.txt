find_package(GTest REQUIRED)

# graphkin_test(name SOURCES ... [LIBRARIES ...] [LABELS ...]) defines the
# program name_test. The label "threads" marks those that run under TSan.
function(graphkin_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LABELS")
  graphkin_program(${name}_test SOURCES ${arg_SOURCES}
    LIBRARIES ${arg_LIBRARIES} graphkin::test_support GTest::gmock_main)
  set_target_properties(${name}_test PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  # Tests take far longer to optimize than to run.
  target_compile_options(${name}_test PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 600)
  if("threads" IN_LIST arg_LABELS)
    add_dependencies(threaded_tests ${name}_test)
  endif()
endfunction()

# graphkin_pytest(name) runs the current folder's Python tests on the programs.
function(graphkin_pytest name)
  add_test(NAME ${name} COMMAND "${GRAPHKIN_PYTHON}" -B -m pytest -q -rs
    -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "GRAPHKIN_BIN=$<TARGET_FILE_DIR:graphkin>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support")
endfunction()

add_custom_target(threaded_tests)

add_subdirectory(support)
add_subdirectory(reference)
add_subdirectory(core)
add_subdirectory(fuzz)
if(NOT GRAPHKIN_CORE_ONLY)
  # The system's own comes first, since scripts/packages installs for that one.
  find_program(GRAPHKIN_PYTHON python3 HINTS /usr/bin REQUIRED)
  add_subdirectory(server)
  add_subdirectory(operations)
  add_subdirectory(client)
  add_subdirectory(console)
  add_subdirectory(conversion)
  add_subdirectory(deploy)
  add_subdirectory(pictures)
  add_subdirectory(python)
  add_subdirectory(benchmarks)
endif()
