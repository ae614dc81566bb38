#include "core/formats/byte_source.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <limits>
#include <new>
#include <system_error>
#include <utility>

#include "core/base/status.h"
#include "core/formats/limits.h"

#define ZLIB_CONST
#include "zlib.h"

namespace graphkin {
namespace {

constexpr std::string_view kGzipMagic = "\x1f\x8b";
constexpr int kGzipWindowBits = MAX_WBITS + 16;

std::string LastError() { return std::generic_category().message(errno); }

std::optional<double> ShareRead(uint64_t read, uint64_t size) {
  if (size == 0) return std::nullopt;
  return static_cast<double>(std::min(read, size)) / static_cast<double>(size);
}

class FileBytes : public ByteSource {
 public:
  // `size` is 0 if it is not known.
  FileBytes(std::FILE* file, uint64_t size) : file_(file), size_(size) {}

  absl::StatusOr<std::string_view> Read() override {
    const size_t count = std::fread(block_.data(), 1, kBlockBytes, file_.get());
    if (std::ferror(file_.get()) != 0) {
      return absl::DataLossError("cannot read: " + LastError());
    }
    read_ += count;
    return std::string_view(block_.data(), count);
  }

  std::optional<double> progress() const override {
    return ShareRead(read_, size_);
  }

 private:
  struct Closer {
    void operator()(std::FILE* file) const {
      if (file != stdin) std::fclose(file);
    }
  };

  const std::unique_ptr<std::FILE, Closer> file_;
  const uint64_t size_;
  uint64_t read_ = 0;
  std::string block_ = std::string(kBlockBytes, '\0');
};

class MemoryBytes : public ByteSource {
 public:
  explicit MemoryBytes(std::string bytes) : bytes_(std::move(bytes)) {}

  absl::StatusOr<std::string_view> Read() override {
    const auto block = std::string_view(bytes_).substr(read_, kBlockBytes);
    read_ += block.size();
    return block;
  }

  std::optional<double> progress() const override {
    return ShareRead(read_, bytes_.size());
  }

 private:
  const std::string bytes_;
  size_t read_ = 0;
};

// Unpacks another source if that starts as gzip does, and else passes it on.
class UnpackedBytes : public ByteSource {
 public:
  UnpackedBytes(std::unique_ptr<ByteSource> packed, uint64_t max_bytes)
      : packed_(std::move(packed)), max_bytes_(max_bytes) {}

  UnpackedBytes(const UnpackedBytes&) = delete;
  UnpackedBytes& operator=(const UnpackedBytes&) = delete;
  ~UnpackedBytes() override {
    if (is_gzip_) inflateEnd(&stream_);
  }

  absl::StatusOr<std::string_view> Read() override {
    if (is_gzip_) return Unpack();
    GK_ASSIGN_OR_RETURN(const std::string_view block, packed_->Read());
    if (std::exchange(started_, true) || !block.starts_with(kGzipMagic)) {
      return block;
    }
    if (inflateInit2(&stream_, kGzipWindowBits) != Z_OK) throw std::bad_alloc();
    is_gzip_ = true;
    block_.resize(kBlockBytes);
    Feed(block);
    return Unpack();
  }

  std::optional<double> progress() const override {
    return packed_->progress();
  }

 private:
  void Feed(std::string_view block) {
    stream_.next_in = reinterpret_cast<const Bytef*>(block.data());
    stream_.avail_in = block.size();
    fed_ += block.size();
  }

  absl::StatusOr<std::string_view> Unpack() {
    stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
    stream_.avail_out = kBlockBytes;
    while (stream_.avail_out > 0) {
      if (stream_.avail_in == 0) {
        GK_ASSIGN_OR_RETURN(const std::string_view block, packed_->Read());
        if (block.empty() && between_members_) break;
        Feed(block);
      }
      GK_RETURN_IF_ERROR(Inflate());
    }
    const size_t count = kBlockBytes - stream_.avail_out;
    unpacked_ += count;
    GK_RETURN_IF_ERROR(CheckGrowth());
    return std::string_view(block_.data(), count);
  }

  absl::Status Inflate() {
    const int result = inflate(&stream_, Z_NO_FLUSH);
    between_members_ = result == Z_STREAM_END;
    if (between_members_) inflateReset(&stream_);  // Files may be joined.
    if (result == Z_OK || between_members_) return absl::OkStatus();
    if (result == Z_BUF_ERROR) return InvalidArgument("the gzip is cut short");
    return InvalidArgument("the gzip is broken: {}",
                           stream_.msg != nullptr ? stream_.msg : "no cause");
  }

  absl::Status CheckGrowth() const {
    if (unpacked_ > max_bytes_) {
      return InvalidArgument("unpacks to more than the limit of {} MiB",
                             max_bytes_ / kMebibyte);
    }
    if (unpacked_ > MaxExpansion(fed_ - stream_.avail_in))
      return ExpandsTooFar();
    return absl::OkStatus();
  }

  const std::unique_ptr<ByteSource> packed_;
  const uint64_t max_bytes_;
  bool started_ = false;
  bool is_gzip_ = false;
  bool between_members_ = false;
  z_stream stream_ = {};
  uint64_t fed_ = 0;
  uint64_t unpacked_ = 0;
  std::string block_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<ByteSource>> ByteSource::Open(
    const std::string& path) {
  std::FILE* file = stdin;
  uint64_t size = 0;
  if (path != "-") {
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) {
      return InvalidArgument("is a folder, not a file");
    }
    file = std::fopen(path.c_str(), "rbe");
    if (file == nullptr) return NotFound("cannot open: {}", LastError());
    size = std::filesystem::file_size(path, error);
    if (error) size = 0;
  }
  return std::make_unique<UnpackedBytes>(
      std::make_unique<FileBytes>(file, size),
      std::numeric_limits<uint64_t>::max());
}

// A server must not hold far more than it agreed to receive.
std::unique_ptr<ByteSource> ByteSource::FromBytes(std::string bytes) {
  return std::make_unique<UnpackedBytes>(
      std::make_unique<MemoryBytes>(std::move(bytes)), kFreelyUnpacked);
}

}  // namespace graphkin
