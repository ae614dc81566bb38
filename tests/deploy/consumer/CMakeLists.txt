# A project that uses graphkin: as installed, or from the repository that
# GRAPHKIN_URL names.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(GRAPHKIN_URL)
  include(FetchContent)
  FetchContent_Declare(graphkin GIT_REPOSITORY "${GRAPHKIN_URL}" GIT_TAG "${GRAPHKIN_TAG}")
  FetchContent_MakeAvailable(graphkin)
else()
  find_package(graphkin 0.1 REQUIRED)
endif()

add_executable(search ../../../examples/search.cc)
target_link_libraries(search PRIVATE graphkin::client)
