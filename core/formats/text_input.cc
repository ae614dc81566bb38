#include "core/formats/text_input.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/byte_source.h"
#include "core/formats/limits.h"
#include "core/formats/text_decoder.h"

namespace graphkin {
namespace {

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

std::filesystem::path UnpackedName(std::string name) {
  if (absl::EndsWithIgnoreCase(name, ".gz")) name.resize(name.size() - 3);
  return name;
}

}  // namespace

TextInput::TextInput(std::string name, std::string path,
                     std::unique_ptr<ByteSource> source)
    : name_(std::move(name)),
      path_(std::move(path)),
      source_(std::move(source)),
      decoder_(std::make_unique<TextDecoder>()) {}

TextInput::TextInput(TextInput&&) noexcept = default;
TextInput& TextInput::operator=(TextInput&&) noexcept = default;
TextInput::~TextInput() = default;

absl::StatusOr<TextInput> TextInput::Open(const std::string& path) {
  auto source = ByteSource::Open(path);
  if (!source.ok()) return At(Printable(path), source.status());
  if (path == "-") return TextInput("stdin", "", *std::move(source));
  return TextInput(Printable(path), path, *std::move(source));
}

TextInput TextInput::FromText(std::string name, std::string bytes) {
  name = Printable(name);
  TextInput input(std::move(name), "", ByteSource::FromBytes(std::move(bytes)));
  input.is_from_memory_ = true;
  return input;
}

bool TextInput::Fill() {
  if (ended_) return false;
  dropped_ += start_;
  buffer_.erase(0, std::exchange(start_, 0));
  const auto block = source_->Read();
  source_fault_ = block.status();
  ended_ = !block.ok() || block->size() < ByteSource::kBlockBytes;
  if (!block.ok()) return false;
  text_fault_ = decoder_->Decode(*block, ended_, buffer_);
  ended_ |= !text_fault_.ok();
  return true;
}

absl::Status TextInput::Fault() const {
  GK_RETURN_IF_ERROR(At(name_, source_fault_));
  return At(Place(line_number_ + 1), text_fault_);
}

absl::StatusOr<std::optional<std::string_view>> TextInput::NextLine() {
  size_t length = unread().find('\n');
  while (length == std::string_view::npos) {
    const size_t searched = unread().size();
    if (searched > kMaxLineBytes) {
      return InvalidArgument("{}: the line is longer than the limit of {} MiB",
                             Place(line_number_ + 1),
                             kMaxLineBytes / kMebibyte);
    }
    if (!Fill()) {
      GK_RETURN_IF_ERROR(Fault());
      if (searched == 0) return std::nullopt;
      break;
    }
    length = unread().find('\n', searched);
  }
  std::string_view line = unread().substr(0, length);
  start_ = std::min(buffer_.size(), start_ + line.size() + 1);
  ++line_number_;
  // Files that were joined have one in the middle.
  if (line.starts_with(kByteOrderMark)) line.remove_prefix(3);
  return line;
}

absl::StatusOr<std::string_view> TextInput::NextBlock() {
  while (unread().empty()) {
    if (Fill()) continue;
    GK_RETURN_IF_ERROR(Fault());
    break;
  }
  const std::string_view block = unread();
  start_ = buffer_.size();
  line_number_ += std::ranges::count(block, '\n');
  return block;
}

std::string_view TextInput::Peek() {
  while (unread().size() < ByteSource::kBlockBytes && Fill()) {
  }
  return unread();
}

void TextInput::TolerateInvalidBytes() { decoder_->TolerateInvalidBytes(); }

std::string TextInput::stem() const { return UnpackedName(name_).stem(); }

std::string TextInput::extension() const {
  const std::string dotted = UnpackedName(name_).extension();
  return dotted.empty() ? "" : absl::AsciiStrToLower(dotted.substr(1));
}

std::string TextInput::Place(uint64_t line) const {
  return fmt::format("{}:{}", name_, line);
}

absl::Status TextInput::CheckGrowth(uint64_t made) const {
  if (made > MaxExpansion(bytes())) return ExpandsTooFar();
  if (!is_from_memory_ || made <= kMaxBytesFromText) return absl::OkStatus();
  return InvalidArgument(
      "its graphs take more than the limit of {} MiB for one text; send it in "
      "parts",
      kMaxBytesFromText / kMebibyte);
}

std::optional<double> TextInput::progress() const {
  return source_->progress();
}

std::optional<std::string> TextInput::EncodingWarning() const {
  if (!decoder_->is_windows_1252()) return std::nullopt;
  return name_ + ": is not UTF-8, so it was read as Windows-1252";
}

}  // namespace graphkin
