// Runs the fuzz targets on their seeds, which needs no libFuzzer.

#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include "gtest/gtest.h"
#include "tests/fuzz/fuzz_targets.h"
#include "tests/support/graph_files.h"

namespace graphkin {
namespace {

TEST(FuzzTargets, ReadTheirSeedsAndSurviveEveryCutOfThem) {
  for (const FuzzTarget& target : FuzzTargets()) {
    const auto folder = std::filesystem::path(GRAPHKIN_SEEDS) / target.name;
    ASSERT_TRUE(std::filesystem::exists(folder)) << folder;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      SCOPED_TRACE(entry.path());
      std::ifstream file(entry.path(), std::ios::binary);
      const std::string seed(std::istreambuf_iterator<char>(file), {});
      const absl::Status status = target.run(seed);
      EXPECT_TRUE(status.ok() || LacksRdkit(status)) << status;
      for (size_t size = 0; size < seed.size(); ++size) {
        EXPECT_NO_THROW(target.run(seed.substr(0, size)).IgnoreError()) << size;
      }
    }
  }
}

}  // namespace
}  // namespace graphkin
