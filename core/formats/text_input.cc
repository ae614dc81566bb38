#include "core/formats/text_input.h"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <system_error>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {
namespace {

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

std::string LastError() { return std::generic_category().message(errno); }

}  // namespace

TextInput::TextInput(std::string name, std::unique_ptr<std::istream> stream,
                     uint64_t size)
    : name_(std::move(name)), stream_(std::move(stream)), size_(size) {}

absl::StatusOr<TextInput> TextInput::Open(const std::string& path) {
  if (path == "-") {
    return TextInput("stdin", std::make_unique<std::istream>(std::cin.rdbuf()),
                     0);
  }
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    return InvalidArgument("{}: is a folder, not a file", Printable(path));
  }
  auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!file->is_open()) {
    return NotFound("{}: cannot open: {}", Printable(path), LastError());
  }
  const uint64_t size = std::filesystem::file_size(path, error);
  return TextInput(Printable(path), std::move(file), error ? 0 : size);
}

TextInput TextInput::FromText(std::string name, std::string text) {
  const uint64_t size = text.size();
  return {std::move(name),
          std::make_unique<std::istringstream>(std::move(text)), size};
}

absl::StatusOr<std::optional<std::string_view>> TextInput::NextLine() {
  if (!std::getline(*stream_, line_)) {
    if (!stream_->bad()) return std::nullopt;
    return absl::DataLossError(
        fmt::format("{}: cannot read: {}", name_, LastError()));
  }
  ++line_number_;
  bytes_read_ += line_.size() + 1;
  GK_RETURN_IF_ERROR(CheckEncoding());
  std::string_view line = line_;
  if (line.starts_with(kByteOrderMark)) line.remove_prefix(3);
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

absl::Status TextInput::CheckEncoding() const {
  if (line_number_ == 1) {
    if (line_.starts_with("\x1f\x8b")) {
      return InvalidArgument("{}: is compressed with gzip; unpack it first",
                             name_);
    }
    if (line_.starts_with("\xff\xfe") || line_.starts_with("\xfe\xff") ||
        line_.find('\0') != std::string::npos) {
      return InvalidArgument("{}: is UTF-16 or not text; save it as UTF-8",
                             name_);
    }
  }
  const size_t bad = FindInvalidUtf8(line_);
  if (bad == std::string_view::npos) return absl::OkStatus();
  return InvalidArgument(
      "{}: byte {} of the line ({}) is not valid UTF-8; save the file as UTF-8",
      Place(), bad + 1, Printable(line_.substr(bad, 1)));
}

std::string TextInput::Place(uint64_t line) const {
  return fmt::format("{}:{}", name_, line);
}

std::optional<double> TextInput::progress() const {
  if (size_ == 0) return std::nullopt;
  return static_cast<double>(std::min(bytes_read_, size_)) /
         static_cast<double>(size_);
}

}  // namespace graphkin
