# CPack makes a Debian package of each component in Install.cmake.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The graphkin project")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME graphkin)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION
  "The server, the command line, and the protos of the API.")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)

# Linking static libraries takes what building them took, less the tools and
# ProgramDependencies.cmake.
file(STRINGS scripts/packages needed REGEX "^build ")
list(TRANSFORM needed REPLACE "^build +([^ ]+).*" "\\1")
list(REMOVE_ITEM needed ccache cmake g++ ninja-build
  libcli11-dev libcpp-httplib-dev libspdlog-dev prometheus-cpp-dev)
list(JOIN needed ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libgraphkin-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
  "The C++ client, remote and embedded, for CMake's find_package(graphkin).")

include(CPack)
