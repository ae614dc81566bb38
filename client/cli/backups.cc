// backup, restore and health.

#include <unistd.h>

#include <fstream>
#include <iostream>
#include <string>

#include "client/cli/resources.h"
#include "core/base/files.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

constexpr size_t kBackupPieceBytes = size_t{1} << 20;

absl::Status ReportContents(Session& session, std::string_view verb,
                            const v1::BackupContents& contents) {
  return Report(
      session,
      {{"ontologies", contents.ontology_count()},
       {"datasets", contents.dataset_count()},
       {"graphs", contents.graph_count()}},
      fmt::format("{} {} and {}, with {}.", verb,
                  Counted(contents.ontology_count(), "ontology", "ontologies"),
                  Counted(contents.dataset_count(), "dataset"),
                  Counted(contents.graph_count(), "graph")));
}

absl::Status Backup(Session& session) {
  GK_RETURN_IF_ERROR(session.RequireServer());
  const std::string& path = session.argument(0);
  if (path == "-" && isatty(STDOUT_FILENO) != 0)
    return UsageError("a backup is not text: name a file, or use a pipe");
  GK_ASSIGN_OR_RETURN(const auto file, OutputFile::Create(path));
  v1::BackupContents contents;
  uint64_t bytes = 0;
  const auto save = [&](const v1::BackupResponse& piece) {
    contents = piece.contents();
    bytes += piece.data().size();
    session.console().SetProgress(
        fmt::format("Backing up: {} MiB", bytes >> 20));
    return file->Write(piece.data());
  };
  GK_RETURN_IF_ERROR(session.client().Backup({}, save, session.call()));
  GK_RETURN_IF_ERROR(file->Commit());
  return path == "-" ? absl::OkStatus()
                     : ReportContents(session, "Backed up", contents);
}

absl::Status Restore(Session& session) {
  GK_RETURN_IF_ERROR(session.RequireServer());
  const std::string& path = session.argument(0);
  std::ifstream file;
  if (path != "-") file.open(path, std::ios::binary);
  if (!file) return FileError("open", path);
  std::istream& input = path == "-" ? std::cin : file;
  uint64_t bytes = 0;
  const auto next = [&](std::string& piece) -> absl::StatusOr<bool> {
    piece.resize(kBackupPieceBytes);
    piece.resize(input.read(piece.data(), std::ssize(piece)).gcount());
    if (input.bad()) return FileError("read", path);
    bytes += piece.size();
    session.console().SetProgress(
        fmt::format("Restoring: {} MiB", bytes >> 20));
    return !piece.empty();
  };
  v1::RestoreRequest request;
  request.set_replace(session.options().replace);
  const auto response = session.client().Restore(request, next, session.call());
  GK_RETURN_IF_ERROR(
      At(path == "-" ? "standard input" : Printable(path), response.status()));
  return ReportContents(session, "Restored", response->contents());
}

absl::Status Health(Session& session) {
  GK_RETURN_IF_ERROR(session.RequireServer());
  GK_RETURN_IF_ERROR(session.client().CheckHealth(session.call()));
  return Report(session, {{"ready", true}}, "The server is ready.");
}

}  // namespace

Commands BackupCommands() {
  return {
      {"backup",
       "FILE",
       1,
       1,
       "Save all that a server holds, while it runs",
       "graphkin --server 127.0.0.1:7470 backup monday.backup",
       {},
       Backup},
      {"restore",
       "FILE",
       1,
       1,
       "Fill a server from a backup",
       "graphkin --server 127.0.0.1:7470 restore monday.backup",
       {Flag::kReplace},
       Restore},
      {"health",
       "",
       0,
       0,
       "Succeed if a server is ready for calls",
       "graphkin --server 127.0.0.1:7470 health --timeout 2s",
       {},
       Health},
  };
}

}  // namespace graphkin::cli
