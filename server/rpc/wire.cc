#include "server/rpc/wire.h"

#include <map>
#include <optional>

#include "core/base/status.h"
#include "core/base/text.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "google/protobuf/unknown_field_set.h"

namespace graphkin {
namespace {

namespace pb = google::protobuf;

// Clients accept 8 KiB, and escaping can make three bytes of one.
constexpr size_t kMaxMessageBytes = 2000;

// NOLINTNEXTLINE(misc-no-recursion): no message of the API contains itself.
std::optional<std::string> FindBadText(std::string_view bytes,
                                       const pb::Descriptor& type) {
  pb::UnknownFieldSet fields;
  if (!fields.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    return std::nullopt;
  }
  std::map<int, size_t> seen;
  for (int i = 0; i < fields.field_count(); ++i) {
    const pb::UnknownField& raw = fields.field(i);
    const pb::FieldDescriptor* field = type.FindFieldByNumber(raw.number());
    if (field == nullptr ||
        raw.type() != pb::UnknownField::TYPE_LENGTH_DELIMITED) {
      continue;
    }
    const std::string& value = raw.length_delimited();
    std::string name = field->name();
    if (field->is_repeated()) name += fmt::format("[{}]", seen[raw.number()]++);
    if (field->type() == pb::FieldDescriptor::TYPE_STRING && !IsUtf8(value)) {
      return fmt::format("{}: {}", name, Quote(value));
    }
    if (field->message_type() == nullptr) continue;
    if (const auto inner = FindBadText(value, *field->message_type())) {
      return fmt::format("{}.{}", name, *inner);
    }
  }
  return std::nullopt;
}

}  // namespace

absl::Status ParseRequest(std::string_view bytes, api::Message& request) {
  if (request.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    return absl::OkStatus();
  }
  if (const auto text = FindBadText(bytes, *request.GetDescriptor())) {
    return InvalidArgument("{} is not valid UTF-8", *text);
  }
  return InvalidArgument("the request is not a {}", request.GetTypeName());
}

std::string WireMessage(const absl::Status& status) {
  const std::string_view whole = MessageOf(status);
  if (whole.size() <= kMaxMessageBytes) return std::string(whole);
  const std::string_view start = whole.substr(0, kMaxMessageBytes);
  return std::string(start.substr(0, FindInvalidUtf8(start))) + "...";
}

}  // namespace graphkin
