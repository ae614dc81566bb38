cmake_minimum_required(VERSION 3.25)
project(graphkin
  VERSION 0.1.0
  DESCRIPTION "Finds the labeled graphs most like a given one, and shows why"
  LANGUAGES C CXX)

option(GRAPHKIN_CORE_ONLY "Build only core/, which needs no gRPC" OFF)
option(GRAPHKIN_WITH_RDKIT "Read SMILES, SDF and MOL, which needs RDKit" ON)
option(GRAPHKIN_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(GRAPHKIN_WERROR "Treat warnings as errors" OFF)
set(GRAPHKIN_SANITIZE "" CACHE STRING "A value for -fsanitize=, such as thread")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  find_program(GRAPHKIN_CCACHE ccache)
  if(GRAPHKIN_CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER "${GRAPHKIN_CCACHE}")
  endif()
endif()

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(core)
if(NOT GRAPHKIN_CORE_ONLY)
  add_subdirectory(proto)
  add_subdirectory(server)
  add_subdirectory(client)
endif()
if(GRAPHKIN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
