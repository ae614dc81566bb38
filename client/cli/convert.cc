// convert.

#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <system_error>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "client/cli/json.h"
#include "client/cli/session.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/graph_writer.h"

namespace graphkin::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxFileStemBytes = 200;

bool IsGzipName(const std::string& path) {
  return absl::EndsWithIgnoreCase(path, ".gz");
}

absl::StatusOr<std::string> OutputFormat(const Options& options) {
  fs::path out = options.arguments[1];
  std::string format = options.to;
  if (format.empty() && out == "-") format = "jsonl";
  if (format.empty()) {
    if (IsGzipName(out)) out.replace_extension();
    if (!out.has_extension()) {
      return UsageError("the name of OUT shows no format, so give --to FORMAT");
    }
    format = out.extension().string().substr(1);
  }
  const absl::Status known = GraphWriter::Create(format, {}).status();
  if (!known.ok()) return UsageError(std::string(known.message()));
  return absl::AsciiStrToLower(format);
}

// One file of graphs, which appears whole at Commit or not at all.
class ConvertedFile {
 public:
  absl::Status Open(const std::string& path, const std::string& format) {
    GK_ASSIGN_OR_RETURN(file_, OutputFile::Create(path));
    const auto sink = [this, packs = IsGzipName(path)](std::string_view text) {
      return packs ? file_->Write(Gzip(text)) : file_->Write(text);
    };
    GK_ASSIGN_OR_RETURN(writer_, GraphWriter::Create(format, sink));
    return absl::OkStatus();
  }

  absl::Status Add(const SourcedGraph& graph) {
    absl::Status status = writer_->Add(graph.record);
    if (!absl::IsInvalidArgument(status)) return status;
    return At(DescribeGraph(graph.record.id(), graph.origin), status);
  }

  absl::Status Commit(Console& console) {
    GK_ASSIGN_OR_RETURN(const auto warnings, writer_->Finish());
    for (const std::string& warning : warnings) console.Warn(warning);
    return file_->Commit();
  }

 private:
  std::unique_ptr<OutputFile> file_;
  std::unique_ptr<GraphWriter> writer_;
};

// A name for a file that is safe, and not yet `taken` in any case of letters.
std::string FileStemFor(std::string_view id, std::set<std::string>& taken) {
  std::string stem(id.substr(0, kMaxFileStemBytes));
  for (char& c : stem) {
    if (!absl::ascii_isalnum(c) && c != '-' && c != '.') c = '_';
  }
  if (stem.empty() || stem[0] == '.') stem.insert(0, "_");
  while (!taken.insert(absl::AsciiStrToLower(stem)).second) {
    stem += fmt::format("-{}", taken.size() + 1);
  }
  return stem;
}

absl::StatusOr<uint64_t> ConvertToFile(Session& session,
                                       const std::string& format) {
  ConvertedFile file;
  GK_RETURN_IF_ERROR(file.Open(session.argument(1), format));
  uint64_t count = 0;
  GK_RETURN_IF_ERROR(session.ForEachGraph(session.argument(0),
                                          Session::Role::kDataset,
                                          [&](const SourcedGraph& graph) {
                                            ++count;
                                            return file.Add(graph);
                                          }));
  GK_RETURN_IF_ERROR(file.Commit(session.console()));
  return count;
}

absl::StatusOr<uint64_t> FillFolder(Session& session, const fs::path& folder,
                                    const std::string& format) {
  std::set<std::string> taken;
  const auto write = [&](const SourcedGraph& graph) -> absl::Status {
    const std::string stem = FileStemFor(graph.record.id(), taken);
    ConvertedFile file;
    GK_RETURN_IF_ERROR(
        file.Open(folder / fmt::format("{}.{}", stem, format), format));
    GK_RETURN_IF_ERROR(file.Add(graph));
    return file.Commit(session.console());
  };
  GK_RETURN_IF_ERROR(session.ForEachGraph(session.argument(0),
                                          Session::Role::kDataset, write));
  return taken.size();
}

// The folder must be new or empty, so that no file is lost and none is stale.
absl::StatusOr<uint64_t> ConvertToFolder(Session& session,
                                         const std::string& format) {
  const fs::path folder = session.argument(1);
  std::error_code error;
  const bool is_new = fs::create_directory(folder, error);
  if (error || !fs::is_empty(folder, error)) {
    return FailedPrecondition(
        "cannot write into {}: {}", Printable(folder.string()),
        error ? error.message() : "the folder is not empty");
  }
  auto count = FillFolder(session, folder, format);
  if (count.ok()) return count;
  for (const auto& entry : fs::directory_iterator(folder, error))
    fs::remove(entry, error);
  if (is_new) fs::remove(folder, error);
  return count;
}

absl::Status Convert(Session& session) {
  const std::string& out = session.argument(1);
  GK_ASSIGN_OR_RETURN(const std::string format,
                      OutputFormat(session.options()));
  std::error_code ignored;
  if (fs::equivalent(session.argument(0), out, ignored)) {
    return UsageError(
        fmt::format("this would overwrite the input {}", Quote(out)));
  }
  const bool is_folder =
      out.ends_with('/') || (out != "-" && fs::is_directory(out, ignored));
  GK_ASSIGN_OR_RETURN(const uint64_t count,
                      is_folder ? ConvertToFolder(session, format)
                                : ConvertToFile(session, format));
  if (out == "-") return absl::OkStatus();
  session.console().Print(session.options().json
                              ? Line({{"graphs", count}, {"format", format}})
                              : fmt::format("Wrote {} to {}.\n",
                                            Counted(count, "graph"),
                                            Printable(out)));
  return absl::OkStatus();
}

}  // namespace

Commands ConvertCommands() {
  return {{"convert",
           "IN OUT",
           2,
           2,
           "Write graphs in another format, to a file, a FOLDER/ or -",
           "graphkin convert molecules.sdf molecules.graphml",
           {Flag::kWriting, Flag::kReading},
           Convert}};
}

}  // namespace graphkin::cli
