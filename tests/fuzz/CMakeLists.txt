graphkin_test(fuzz_seeds SOURCES fuzz_targets.cc seeds_test.cc)
target_compile_definitions(fuzz_seeds_test PRIVATE
  GRAPHKIN_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/seeds")

# scripts/fuzz builds and runs these.
if(GRAPHKIN_SANITIZE MATCHES "fuzzer-no-link")
  graphkin_program(readers_fuzzer
    SOURCES fuzz_targets.cc readers_fuzzer.cc ../support/graph_files.cc
    LIBRARIES graphkin::formats)
  graphkin_program(requests_fuzzer
    SOURCES requests_fuzzer.cc ../server/random_requests.cc
            ../../server/dispatch/limits.cc ../../server/rpc/wire.cc
    LIBRARIES graphkin::api)
  target_link_options(readers_fuzzer PRIVATE -fsanitize=fuzzer)
  target_link_options(requests_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
