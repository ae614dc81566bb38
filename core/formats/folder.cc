#include "core/formats/folder.h"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/readers/tu.h"

namespace graphkin {
namespace {

// The second is where macOS puts attributes when it packs a folder.
bool IsHiddenName(const std::string& name) {
  return name.starts_with('.') || name == "__MACOSX";
}

void DropTuCompanions(std::vector<std::string>& files) {
  std::vector<std::string> prefixes;
  for (const std::string& file : files) {
    if (const auto prefix = TuPrefix(file)) prefixes.push_back(*prefix);
  }
  for (const std::string& prefix : prefixes) {
    std::erase_if(files, [&](const std::string& file) {
      return IsTuCompanion(file, prefix);
    });
  }
}

}  // namespace

absl::StatusOr<std::vector<std::string>> ListGraphFiles(
    const std::string& folder, const std::string& except) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end;
       !error && entry != end; entry.increment(error)) {
    const fs::path& path = entry->path();
    std::error_code ignored;
    if (IsHiddenName(path.filename())) {
      entry.disable_recursion_pending();
      continue;
    }
    // A broken link stays in the list, so that opening it reports it.
    if (entry->is_directory(ignored) || entry->is_other(ignored)) continue;
    if (!except.empty() && fs::equivalent(path, except, ignored)) continue;
    files.push_back(path.lexically_relative(folder));
  }
  if (error) {
    return NotFound("{}: cannot list the folder: {}", Printable(folder),
                    error.message());
  }
  DropTuCompanions(files);
  std::ranges::sort(files);
  return files;
}

}  // namespace graphkin
