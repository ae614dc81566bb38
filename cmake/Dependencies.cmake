# What the libraries need. This file is installed with them, and
# find_package(graphkin) reads it. scripts/packages names Debian's packages.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

find_package(absl REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(simdjson REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(cgraph REQUIRED IMPORTED_TARGET libcgraph)
pkg_check_modules(expat REQUIRED IMPORTED_TARGET expat)
pkg_check_modules(gvc REQUIRED IMPORTED_TARGET libgvc)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET serd-0)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# nauty's shared library loads Cliquer, which is under the GPL. We take from its
# static one only parts that do not.
pkg_check_modules(nauty REQUIRED nauty)
find_library(GRAPHKIN_NAUTY_ARCHIVE libnauty.a
  HINTS ${nauty_LIBRARY_DIRS} REQUIRED)
add_library(nauty::nauty STATIC IMPORTED)
set_target_properties(nauty::nauty PROPERTIES
  IMPORTED_LOCATION "${GRAPHKIN_NAUTY_ARCHIVE}"
  INTERFACE_INCLUDE_DIRECTORIES "${nauty_INCLUDE_DIRS}")

if(NOT GRAPHKIN_CORE_ONLY)
  find_package(Protobuf REQUIRED)
  find_package(gRPC REQUIRED)
endif()
