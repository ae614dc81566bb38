// libFuzzer's entry points. `--target=NAME` picks one of fuzz_targets.h.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <span>
#include <string_view>

#include "tests/fuzz/fuzz_targets.h"

namespace {

const graphkin::FuzzTarget* chosen_target = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  for (const std::string_view argument : std::span(*argv, *argc)) {
    for (const graphkin::FuzzTarget& target : graphkin::FuzzTargets()) {
      if (argument == "--target=" + target.name) chosen_target = &target;
    }
  }
  if (chosen_target != nullptr) return 0;
  std::cerr << "Give --target=NAME, a folder's name in tests/fuzz/seeds.\n";
  std::_Exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  // An exception ends the program, which libFuzzer reports.
  chosen_target->run({reinterpret_cast<const char*>(data), size}).IgnoreError();
  return 0;
}
