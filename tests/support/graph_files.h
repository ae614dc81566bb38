// Reading and writing files of graphs in tests.

#ifndef GRAPHKIN_TESTS_SUPPORT_GRAPH_FILES_H_
#define GRAPHKIN_TESTS_SUPPORT_GRAPH_FILES_H_

#include <array>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/formats/graph_reader.h"

namespace graphkin {

// A new folder, which goes when this does.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

  // Makes the folders in `name` too.
  void Write(const std::string& name, std::string_view bytes) const;

 private:
  std::filesystem::path path_;
};

// All graphs of a file or folder.
absl::StatusOr<GraphFile> LoadGraphFile(const std::string& path,
                                        const ReadOptions& options = {});

// Whether molecules were refused because the build leaves RDKit out.
bool LacksRdkit(const absl::Status& status);

inline constexpr std::array kWrittenFormats = {
    "json", "jsonl", "graphml", "gml", "dot", "gxl", "tgf"};

struct WrittenGraphs {
  std::string text;
  std::vector<std::string> warnings;
};

absl::StatusOr<WrittenGraphs> WriteGraphs(
    const std::vector<GraphRecord>& records, std::string_view format);

// "dog,cat; 0>1:chases", whatever the direction.
std::string ShowStructure(const GraphRecord& record);

// "ID class=CLASS KEY=VALUE directed [rex,tom] dog,cat; 0>1:chases".
std::string ShowWhole(const GraphRecord& record);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SUPPORT_GRAPH_FILES_H_
