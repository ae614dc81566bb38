#include "client/cli/command.h"

#include "absl/strings/cord.h"

namespace graphkin::cli {
namespace {

constexpr const char* kUsageMark = "graphkin/usage";

}  // namespace

absl::Status UsageError(const std::string& message) {
  absl::Status status = absl::InvalidArgumentError(message);
  status.SetPayload(kUsageMark, absl::Cord());
  return status;
}

bool IsUsageError(const absl::Status& status) {
  return status.GetPayload(kUsageMark).has_value();
}

}  // namespace graphkin::cli
