# Defines RDKit::readers: the parts of RDKit that read molecules. Debian ships
# no CMake configuration for it.
find_path(GRAPHKIN_RDKIT_INCLUDE_DIR GraphMol/RWMol.h PATH_SUFFIXES rdkit)
if(NOT GRAPHKIN_RDKIT_INCLUDE_DIR)
  message(FATAL_ERROR "RDKit was not found. Install librdkit-dev, or build "
    "without SMILES, SDF and MOL: -DGRAPHKIN_WITH_RDKIT=OFF")
endif()

add_library(RDKit::readers INTERFACE IMPORTED GLOBAL)
target_include_directories(RDKit::readers INTERFACE
  "${GRAPHKIN_RDKIT_INCLUDE_DIR}")
foreach(part FileParsers SmilesParse GraphMol RDGeneral)
  find_library(GRAPHKIN_RDKIT_${part} RDKit${part} REQUIRED)
  target_link_libraries(RDKit::readers INTERFACE "${GRAPHKIN_RDKIT_${part}}")
endforeach()

# Clang refuses a cast in the Boost 1.74 that RDKit's headers include.
target_compile_options(RDKit::readers INTERFACE
  $<$<CXX_COMPILER_ID:Clang>:-Wno-enum-constexpr-conversion>)
