// Shorthands for making and passing on absl::Status.

#ifndef GRAPHKIN_CORE_BASE_STATUS_H_
#define GRAPHKIN_CORE_BASE_STATUS_H_

#include <string_view>
#include <utility>

#include "absl/status/status.h"    // IWYU pragma: export
#include "absl/status/statusor.h"  // IWYU pragma: export
#include "fmt/core.h"

#define GK_JOIN_(a, b) a##b
#define GK_JOIN(a, b) GK_JOIN_(a, b)

// NOLINTBEGIN(bugprone-macro-parentheses): these are declarations.
#define GK_RETURN_IF_ERROR_(status, ...)                                  \
  do {                                                                    \
    if (absl::Status status = (__VA_ARGS__); !status.ok()) return status; \
  } while (false)

#define GK_ASSIGN_OR_RETURN_(result, target, ...)      \
  auto result = (__VA_ARGS__);                         \
  if (!result.ok()) return std::move(result).status(); \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define GK_RETURN_IF_ERROR(...) \
  GK_RETURN_IF_ERROR_(GK_JOIN(gk_status_, __COUNTER__), __VA_ARGS__)

#define GK_ASSIGN_OR_RETURN(target, ...) \
  GK_ASSIGN_OR_RETURN_(GK_JOIN(gk_result_, __COUNTER__), target, __VA_ARGS__)

namespace graphkin {

template <typename... Args>
absl::Status InvalidArgument(fmt::format_string<Args...> text, Args&&... args) {
  return absl::InvalidArgumentError(
      fmt::format(text, std::forward<Args>(args)...));
}

template <typename... Args>
absl::Status NotFound(fmt::format_string<Args...> text, Args&&... args) {
  return absl::NotFoundError(fmt::format(text, std::forward<Args>(args)...));
}

template <typename... Args>
absl::Status FailedPrecondition(fmt::format_string<Args...> text,
                                Args&&... args) {
  return absl::FailedPreconditionError(
      fmt::format(text, std::forward<Args>(args)...));
}

inline std::string_view MessageOf(const absl::Status& status) {
  return {status.message().data(), status.message().size()};
}

// The same error, with `place` in front of its message.
inline absl::Status At(std::string_view place, const absl::Status& status) {
  if (status.ok() || place.empty()) return status;
  return {status.code(), fmt::format("{}: {}", place, MessageOf(status))};
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_STATUS_H_
