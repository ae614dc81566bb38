# Writes OUTPUT, a source that defines ConsoleFiles() as the list FILES.
set(entries "")
foreach(path IN LISTS FILES)
  cmake_path(GET path FILENAME name)
  file(SIZE "${path}" size)
  file(READ "${path}" digits HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
  string(APPEND entries "      {\"${name}\", {\"${escaped}\", ${size}}},\n")
endforeach()

file(WRITE "${OUTPUT}" "#include \"server/console/assets.h\"

std::span<const graphkin::ConsoleFile> graphkin::ConsoleFiles() {
  static constexpr ConsoleFile kFiles[] = {
${entries}  };
  return kFiles;
}
")
