#ifndef GRAPHKIN_SERVER_CONSOLE_ASSETS_H_
#define GRAPHKIN_SERVER_CONSOLE_ASSETS_H_

#include <span>
#include <string_view>

namespace graphkin {

// A file of server/console/web, built into the program.
struct ConsoleFile {
  std::string_view name;
  std::string_view bytes;
};

std::span<const ConsoleFile> ConsoleFiles();

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_CONSOLE_ASSETS_H_
