#include "core/persistence/data_folder.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <memory>
#include <optional>
#include <system_error>
#include <utility>

#include "core/base/files.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/persistence/database.h"

namespace graphkin {
namespace {

namespace fs = std::filesystem;

// An open folder. The kernel drops its lock however the process ends.
class FolderHandle {
 public:
  explicit FolderHandle(const fs::path& path)
      : path_(path),
        descriptor_(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {}
  ~FolderHandle() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  FolderHandle(const FolderHandle&) = delete;
  FolderHandle& operator=(const FolderHandle&) = delete;

  absl::Status Lock() const {
    if (descriptor_ < 0) return FileError("open", path_);
    if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return absl::OkStatus();
    if (errno != EWOULDBLOCK) return FileError("lock", path_);
    return FailedPrecondition("{} is in use by another graphkin-server",
                              Printable(path_));
  }

  // Makes the names in it last through a loss of power.
  absl::Status Sync() const {
    return fsync(descriptor_) == 0 ? absl::OkStatus()
                                   : FileError("write", path_);
  }

 private:
  const std::string path_;
  const int descriptor_;
};

// The last revision, outside SQLite, which would take a damaged part of its log
// for the end. It is not synced, since it does no harm by lagging.
class RevisionMark {
 public:
  explicit RevisionMark(const fs::path& path) : path_(path) {}

  // 0 if there is none.
  Revision Read() const {
    Revision revision = 0;
    return std::ifstream(path_) >> revision ? revision : 0;
  }

  // Over the old one, which needs no room on the disk.
  void Write(Revision revision) {
    if (!file_.is_open()) {
      std::ofstream(path_, std::ios::app).close();
      file_.open(path_, std::ios::in);
    }
    file_.clear();
    file_.seekp(0) << fmt::format("{:020}\n", revision) << std::flush;
  }

 private:
  const std::string path_;
  std::ofstream file_;
};

// Notices that a name has stopped leading to the file that SQLite has open.
// SQLite would go on writing to that file, which no later start can find.
class FileWatch {
 public:
  explicit FileWatch(std::string path) : path_(std::move(path)) {}

  // Takes note of the file, if there is one by now.
  void Notice() {
    if (!known_) known_ = Identity();
  }

  absl::Status Check() const {
    if (!known_ || known_ == Identity()) return absl::OkStatus();
    return absl::DataLossError(
        fmt::format("{} was deleted or replaced while the server ran; take a "
                    "backup now, and start from it on an empty folder",
                    Printable(path_)));
  }

 private:
  std::optional<std::pair<dev_t, ino_t>> Identity() const {
    struct stat file = {};
    if (stat(path_.c_str(), &file) != 0) return std::nullopt;
    return std::pair(file.st_dev, file.st_ino);
  }

  std::string path_;
  std::optional<std::pair<dev_t, ino_t>> known_;
};

class FolderJournal : public Journal {
 public:
  explicit FolderJournal(const fs::path& folder)
      : folder_(folder),
        file_(folder / "graphkin.sqlite"),
        handle_(folder),
        mark_(folder / "graphkin.revision"),
        watches_{FileWatch(file_), FileWatch(file_ + "-wal")} {}

  absl::StatusOr<CatalogImage> Open(const Context& context) {
    GK_RETURN_IF_ERROR(handle_.Lock());
    if (!fs::exists(file_)) GK_RETURN_IF_ERROR(Create());
    CatalogImage image;
    auto database = Database::Open(file_, mark_.Read(), image, context);
    GK_RETURN_IF_ERROR(At("cannot use " + Printable(file_), database.status()));
    database_ = *std::move(database);
    for (FileWatch& watch : watches_) watch.Notice();
    return image;
  }

  absl::Status Commit(const Snapshot& before, const Snapshot& after,
                      std::span<const std::string> touched,
                      const Context& context) override {
    constexpr std::string_view kRefusal = "the write was not stored";
    for (const FileWatch& watch : watches_)
      GK_RETURN_IF_ERROR(At(kRefusal, watch.Check()));
    GK_RETURN_IF_ERROR(
        At(kRefusal, database_->Commit(before, after, touched, context)));
    mark_.Write(after.revision);
    for (FileWatch& watch : watches_) watch.Notice();
    return absl::OkStatus();
  }

 private:
  // Under another name first, so that a file with no tables is always damage.
  absl::Status Create() const {
    if (fs::exists(file_ + "-wal") || mark_.Read() > 0) {
      return absl::DataLossError(fmt::format(
          "{} is missing, though the folder was written to", Printable(file_)));
    }
    const std::string draft = file_ + ".new";
    for (const char* suffix : {"", "-journal", "-wal"})
      fs::remove(draft + suffix);
    GK_RETURN_IF_ERROR(
        At("cannot create " + Printable(file_), Database::Create(draft)));
    fs::rename(draft, file_);
    GK_RETURN_IF_ERROR(handle_.Sync());
    // This user may be unable to read the parent, and then did not write it.
    FolderHandle(folder_ / "..").Sync().IgnoreError();
    return absl::OkStatus();
  }

  const fs::path folder_;
  const std::string file_;
  const FolderHandle handle_;
  RevisionMark mark_;
  std::array<FileWatch, 2> watches_;
  std::unique_ptr<Database> database_;  // Closed before the lock is dropped.
};

}  // namespace

absl::Status OpenDataFolder(const std::string& folder, Catalog& catalog,
                            const Context& context) {
  std::error_code error;
  if (fs::create_directories(folder, error)) {
    fs::permissions(folder, fs::perms::owner_all, error);
  }
  if (error)
    return FailedPrecondition("cannot create {}: {}", Printable(folder),
                              error.message());
  return CatchExceptions([&]() -> absl::Status {
    // Absolute, since SQLite would take a path that starts "file:" for a URI.
    auto journal = std::make_unique<FolderJournal>(fs::absolute(folder));
    GK_ASSIGN_OR_RETURN(CatalogImage image, journal->Open(context));
    catalog.Open(std::move(image), std::move(journal));
    return absl::OkStatus();
  });
}

}  // namespace graphkin
