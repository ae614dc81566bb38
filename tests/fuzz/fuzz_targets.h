#ifndef GRAPHKIN_TESTS_FUZZ_FUZZ_TARGETS_H_
#define GRAPHKIN_TESTS_FUZZ_FUZZ_TARGETS_H_

#include <functional>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace graphkin {

struct FuzzTarget {
  std::string name;  // Also that of its folder of seeds.

  // Returns what the reader said of the bytes. Throws if a promise is broken:
  // a message is not printable, or a graph does not read back as written.
  std::function<absl::Status(const std::string& bytes)> run;
};

// One for each format of graphs, and those of ontologies and classes.
const std::vector<FuzzTarget>& FuzzTargets();

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_FUZZ_FUZZ_TARGETS_H_
