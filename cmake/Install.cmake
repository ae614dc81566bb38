# `cmake --install` has two components: "programs", with the protos, and
# "library", which is what find_package(graphkin) finds.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Appends to the list `result` each of our libraries that `target` links,
# directly or not.
function(graphkin_linked_libraries target result)
  get_target_property(links ${target} LINK_LIBRARIES)
  list(FILTER links INCLUDE REGEX "^graphkin(::|_)")
  list(TRANSFORM links REPLACE "::" "_")
  foreach(library IN LISTS links)
    if(NOT library IN_LIST ${result})
      list(APPEND ${result} ${library})
      graphkin_linked_libraries(${library} ${result})
    endif()
  endforeach()
  set(${result} ${${result}} PARENT_SCOPE)
endfunction()

# Graphviz keeps its plugins in a folder that the loader does not search.
set_target_properties(graphkin graphkin-server PROPERTIES
  INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS graphkin graphkin-server COMPONENT programs)
install(DIRECTORY proto/graphkin TYPE INCLUDE COMPONENT programs)
install(FILES LICENSE TYPE DOC COMPONENT programs)

# The libraries are static, so the client needs all that it links. Only its own
# headers are installed: the rest is no public interface.
set(libraries graphkin_client)
graphkin_linked_libraries(graphkin_client libraries)
foreach(library IN LISTS libraries)
  string(REGEX REPLACE "^graphkin_" "" name ${library})
  set_target_properties(${library} PROPERTIES EXPORT_NAME ${name})
endforeach()
install(TARGETS ${libraries} EXPORT graphkin
  ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}/graphkin" COMPONENT library
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY client/cpp/include/graphkin "${PROJECT_BINARY_DIR}/proto/graphkin"
  TYPE INCLUDE COMPONENT library FILES_MATCHING PATTERN "*.h")

set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/graphkin")
install(EXPORT graphkin NAMESPACE graphkin:: FILE graphkinTargets.cmake
  DESTINATION "${config_folder}" COMPONENT library)
configure_file(cmake/graphkinConfig.cmake.in cmake/graphkinConfig.cmake @ONLY)
# The API is only ever added to.
write_basic_package_version_file(cmake/graphkinConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES cmake/Dependencies.cmake cmake/RDKit.cmake
    "${PROJECT_BINARY_DIR}/cmake/graphkinConfig.cmake"
    "${PROJECT_BINARY_DIR}/cmake/graphkinConfigVersion.cmake"
  DESTINATION "${config_folder}" COMPONENT library)
