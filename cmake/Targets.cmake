# The settings that every target of the project shares.
function(graphkin_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
  # Scores must not depend on whether the processor fuses multiply and add.
  target_compile_options(${target} PRIVATE
    -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor
    $<$<BOOL:${GRAPHKIN_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlapping copies in plain uses of std::string.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(GRAPHKIN_UNITY_BUILD)
    # Most of the time that a source takes goes to its headers. File-local
    # names must therefore differ within a target.
    set_target_properties(${target} PROPERTIES
      UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
    # GCC takes the grouped sources for headers.
    target_compile_options(${target} PRIVATE
      $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
  if(GRAPHKIN_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${GRAPHKIN_SANITIZE} -fno-sanitize-recover=all
      -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${GRAPHKIN_SANITIZE})
  endif()
endfunction()

# graphkin_library(name SOURCES ... [PUBLIC ...] [PRIVATE ...]) defines
# graphkin::name. There is one to a folder, so a wrong dependency fails to link.
function(graphkin_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE")
  add_library(graphkin_${name} STATIC ${arg_SOURCES})
  add_library(graphkin::${name} ALIAS graphkin_${name})
  graphkin_configure(graphkin_${name})
  target_link_libraries(graphkin_${name}
    PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()

# graphkin_program(name SOURCES ... [LIBRARIES ...])
function(graphkin_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  graphkin_configure(${name})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES})
endfunction()

# Defines GRAPHKIN_VERSION for one source, so that a release rebuilds only it.
function(graphkin_needs_version source)
  set_property(SOURCE ${source} APPEND PROPERTY
    COMPILE_DEFINITIONS GRAPHKIN_VERSION="${PROJECT_VERSION}")
endfunction()
