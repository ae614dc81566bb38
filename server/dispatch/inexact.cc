#include "server/dispatch/inexact.h"

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "graphkin/v1/query_service.pb.h"

namespace graphkin {
namespace {

// An answer says it in one of four ways.
bool IsInexact(const api::Message& answer) {
  const auto& type = *answer.GetDescriptor();
  const auto& fields = *answer.GetReflection();
  if (const auto* exact = type.FindFieldByName("exact")) {
    return (!exact->has_presence() || fields.HasField(answer, exact)) &&
           !fields.GetBool(answer, exact);
  }
  if (const auto* verdict = type.FindFieldByName("verdict")) {
    return fields.GetEnumValue(answer, verdict) == v1::VERDICT_UNKNOWN;
  }
  if (const auto* undecided = type.FindFieldByName("undecided_count")) {
    return fields.GetUInt64(answer, undecided) > 0;
  }
  const auto* bounds = type.FindFieldByName("upper_bounds");
  return bounds != nullptr && fields.FieldSize(answer, bounds) > 0;
}

}  // namespace

uint64_t CountInexact(const api::Message& response) {
  const auto& type = *response.GetDescriptor();
  const auto* list = type.FindFieldByName("results");
  if (list == nullptr) list = type.FindFieldByName("rows");
  if (list == nullptr) return IsInexact(response) ? 1 : 0;
  const auto& fields = *response.GetReflection();
  uint64_t count = 0;
  for (int i = 0; i < fields.FieldSize(response, list); ++i) {
    if (IsInexact(fields.GetRepeatedMessage(response, list, i))) ++count;
  }
  return count;
}

}  // namespace graphkin
