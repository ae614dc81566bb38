graphkin_test(fuzz_seeds SOURCES fuzz_targets.cc seeds_test.cc)
target_compile_definitions(fuzz_seeds_test PRIVATE
  GRAPHKIN_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/seeds")

# scripts/fuzz builds and runs this.
if(GRAPHKIN_SANITIZE MATCHES "fuzzer-no-link")
  graphkin_program(readers_fuzzer
    SOURCES fuzz_targets.cc readers_fuzzer.cc ../support/graph_files.cc
    LIBRARIES graphkin::formats)
  target_link_options(readers_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
