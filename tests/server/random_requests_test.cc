#include "tests/server/random_requests.h"

#include <algorithm>
#include <map>
#include <string>

#include "google/protobuf/stubs/logging.h"
#include "gtest/gtest.h"
#include "tests/support/random_graphs.h"

namespace graphkin {
namespace {

// --gtest_repeat=N goes on to other requests.
TEST(RandomRequestsTest, BreakNoPromise) {
  static Random random(1);
  const google::protobuf::LogSilencer quiet;
  std::map<std::string, int> answered;
  for (int round = 0; round < 3000; ++round) {
    std::string choices(2000, '\0');
    for (char& byte : choices) byte = static_cast<char>(random.Below(256));
    ASSERT_EQ(TryRequests(choices, answered), absl::OkStatus());
  }
  // These need hashes that chance does not find.
  answered.erase("Restore");
  answered.erase("PutFeatureCounts");
  for (const auto& [method, calls] : answered) EXPECT_GT(calls, 0) << method;
}

}  // namespace
}  // namespace graphkin
