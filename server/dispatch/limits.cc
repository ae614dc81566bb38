#include "server/dispatch/limits.h"

#include <string>

#include "core/base/status.h"
#include "core/base/text.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "graphkin/v1/format_service.pb.h"
#include "server/api/convert.h"

namespace graphkin {
namespace {

using google::protobuf::FieldDescriptor;

// Of all methods and measures.
constexpr uint64_t kLargestDefaultBudget = 200'000'000;

absl::Status AtMost(uint64_t value, std::string_view what, uint64_t limit,
                    std::string_view flag) {
  if (value <= limit) return absl::OkStatus();
  return absl::ResourceExhaustedError(fmt::format(
      "{} is {}, and the limit is {} ({})", what, value, limit, flag));
}

class LimitWalk {
 public:
  LimitWalk(const Limits& limits, bool upload)
      : limits_(limits), upload_(upload) {}

  // NOLINTBEGIN(misc-no-recursion): no message of the API contains itself.
  absl::Status Visit(api::Message& message) const {
    const auto& type = *message.GetDescriptor();
    if (&type == v1::Graph::descriptor())
      return CheckGraph(static_cast<const v1::Graph&>(message));
    if (&type == v1::Term::descriptor()) return absl::OkStatus();
    if (&type == v1::ParseGraphsRequest::descriptor()) {
      return AtMost(
          static_cast<const v1::ParseGraphsRequest&>(message).text().size(),
          "the size of the text", limits_.max_text_bytes, "--max-text-bytes");
    }
    for (int i = 0; i < type.field_count(); ++i) {
      const FieldDescriptor& field = *type.field(i);
      if (field.is_map()) continue;
      GK_RETURN_IF_ERROR(field.message_type() == nullptr
                             ? CheckNumber(message, field)
                             : VisitField(message, field));
    }
    return absl::OkStatus();
  }

 private:
  absl::Status VisitField(api::Message& message,
                          const FieldDescriptor& field) const {
    const auto& fields = *message.GetReflection();
    if (!field.is_repeated()) {
      const bool needs_budget =
          LowersDefaultBudget() && field.containing_oneof() == nullptr &&
          field.message_type()->FindFieldByName("budget") != nullptr;
      if (!needs_budget && !fields.HasField(message, &field))
        return absl::OkStatus();
      return Visit(*fields.MutableMessage(&message, &field));
    }
    const int size = fields.FieldSize(message, &field);
    if (!upload_) {
      GK_RETURN_IF_ERROR(
          At(field.name(), AtMost(size, "the size of the batch",
                                  limits_.max_batch, "--max-batch")));
    }
    for (int i = 0; i < size; ++i) {
      GK_RETURN_IF_ERROR(
          Visit(*fields.MutableRepeatedMessage(&message, &field, i)));
    }
    return absl::OkStatus();
  }
  // NOLINTEND(misc-no-recursion)

  absl::Status CheckNumber(api::Message& message,
                           const FieldDescriptor& field) const {
    const auto& fields = *message.GetReflection();
    if (field.is_repeated()) return absl::OkStatus();
    if (field.cpp_type() == FieldDescriptor::CPPTYPE_UINT32 &&
        field.name() == "k") {
      return AtMost(fields.GetUInt32(message, &field), "k", limits_.max_k,
                    "--max-k");
    }
    if (field.cpp_type() != FieldDescriptor::CPPTYPE_UINT64 ||
        field.name() != "budget")
      return absl::OkStatus();
    const uint64_t budget = fields.GetUInt64(message, &field);
    if (budget == 0 && LowersDefaultBudget())
      fields.SetUInt64(&message, &field, limits_.max_budget);
    return AtMost(budget, "the budget", limits_.max_budget, "--max-budget");
  }

  absl::Status CheckGraph(const v1::Graph& graph) const {
    const absl::Status status =
        AtMost(uint64_t{0} + graph.nodes_size() + graph.edges_size(),
               "the number of vertices and edges", limits_.max_graph_size,
               "--max-graph-size");
    return status.ok()
               ? status
               : At(DescribeGraph(graph.id(), Printable(graph.origin())),
                    status);
  }

  bool LowersDefaultBudget() const {
    return limits_.max_budget < kLargestDefaultBudget;
  }

  const Limits& limits_;
  const bool upload_;
};

}  // namespace

absl::Status ApplyLimits(const Limits& limits, bool upload,
                         api::Message& request) {
  return LimitWalk(limits, upload).Visit(request);
}

}  // namespace graphkin
