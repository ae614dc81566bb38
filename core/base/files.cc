#include "core/base/files.h"

#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {
namespace {

constexpr size_t kMaxSmallFileBytes = size_t{1} << 20;

absl::StatusCode CodeOfErrno(int error) {
  if (error == ENOENT) return absl::StatusCode::kNotFound;
  if (error == ENOSPC || error == EDQUOT || error == EFBIG) {
    return absl::StatusCode::kResourceExhausted;
  }
  return absl::StatusCode::kFailedPrecondition;
}

}  // namespace

absl::Status FileError(std::string_view verb, std::string_view path) {
  const int error = errno;
  return {CodeOfErrno(error),
          fmt::format("cannot {} {}: {}", verb, Printable(path),
                      std::generic_category().message(error))};
}

absl::StatusOr<std::string> ReadSmallFile(const std::string& path) {
  const auto close = [](std::FILE* open) { std::fclose(open); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      std::fopen(path.c_str(), "rbe"));
  if (file == nullptr) return FileError("open", path);
  std::string bytes(kMaxSmallFileBytes + 1, '\0');
  const size_t size = std::fread(bytes.data(), 1, bytes.size(), file.get());
  if (std::ferror(file.get()) != 0) return FileError("read", path);
  if (size > kMaxSmallFileBytes) {
    return InvalidArgument("{} is larger than 1 MiB", Printable(path));
  }
  return bytes.substr(0, size);
}

absl::StatusOr<std::string> ReadPemFile(std::string_view flag,
                                        const std::string& path) {
  if (path.empty()) return std::string();
  auto text = ReadSmallFile(path);
  if (!text.ok()) return At(flag, text.status());
  if (text->find("-----BEGIN ") != std::string::npos) return text;
  return InvalidArgument("{}: {} is not in PEM format", flag, Printable(path));
}

absl::StatusOr<std::unique_ptr<OutputFile>> OutputFile::Create(
    std::string path) {
  namespace fs = std::filesystem;
  if (path == "-") {
    return std::unique_ptr<OutputFile>(
        new OutputFile("standard output", "", stdout));
  }
  // A rename would replace a link, a device or a pipe, and not write to it.
  std::error_code ignored;
  const fs::file_status there = fs::symlink_status(path, ignored);
  std::string draft;
  if (!fs::exists(there) || fs::is_regular_file(there)) {
    draft = fmt::format("{}.{}.part", path, getpid());
  }
  std::FILE* file = std::fopen((draft.empty() ? path : draft).c_str(), "wbe");
  if (file == nullptr) return FileError("write", path);
  if (fs::is_regular_file(there))
    fs::permissions(draft, there.permissions(), ignored);
  return std::unique_ptr<OutputFile>(
      new OutputFile(std::move(path), std::move(draft), file));
}

OutputFile::OutputFile(std::string path, std::string draft, std::FILE* file)
    : path_(std::move(path)), draft_(std::move(draft)), file_(file) {}

OutputFile::~OutputFile() {
  if (file_ != stdout) std::fclose(file_);
  if (!draft_.empty()) std::remove(draft_.c_str());
}

absl::Status OutputFile::Write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) == bytes.size()) {
    return absl::OkStatus();
  }
  return FileError("write", path_);
}

absl::Status OutputFile::Commit() {
  if (std::fflush(file_) != 0) return FileError("write", path_);
  if (draft_.empty()) return absl::OkStatus();
  if (fsync(fileno(file_)) != 0 ||
      std::rename(draft_.c_str(), path_.c_str()) != 0) {
    return FileError("write", path_);
  }
  draft_.clear();
  return absl::OkStatus();
}

absl::Status WriteWholeFile(std::string path, std::string_view bytes) {
  GK_ASSIGN_OR_RETURN(const auto file, OutputFile::Create(std::move(path)));
  GK_RETURN_IF_ERROR(file->Write(bytes));
  return file->Commit();
}

}  // namespace graphkin
