// Assertions on absl::Status.

#ifndef GRAPHKIN_TESTS_SUPPORT_STATUS_H_
#define GRAPHKIN_TESTS_SUPPORT_STATUS_H_

#include <string_view>

#include "core/base/status.h"
#include "gtest/gtest.h"

#define EXPECT_OK(...) \
  EXPECT_EQ(graphkin::StatusOf(__VA_ARGS__), absl::OkStatus())
#define ASSERT_OK(...) \
  ASSERT_EQ(graphkin::StatusOf(__VA_ARGS__), absl::OkStatus())

namespace graphkin {

inline absl::Status StatusOf(const absl::Status& status) { return status; }

template <typename T>
absl::Status StatusOf(const absl::StatusOr<T>& result) {
  return result.status();
}

// For EXPECT_TRUE: whether `result` is an error of `code` that mentions `text`.
template <typename Result>
testing::AssertionResult Fails(const Result& result, absl::StatusCode code,
                               std::string_view text = {}) {
  const absl::Status status = StatusOf(result);
  if (status.code() == code &&
      MessageOf(status).find(text) != std::string_view::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure()
         << "wanted " << code << " with \"" << text << "\", got " << status;
}

template <typename Result>
testing::AssertionResult IsInvalid(const Result& result,
                                   std::string_view text) {
  return Fails(result, absl::StatusCode::kInvalidArgument, text);
}

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SUPPORT_STATUS_H_
