// libFuzzer's entry point for the API.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "google/protobuf/stubs/logging.h"
#include "tests/server/random_requests.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const google::protobuf::LogSilencer quiet;
  std::map<std::string, int> answered;
  const absl::Status status = graphkin::TryRequests(
      {reinterpret_cast<const char*>(data), size}, answered);
  if (status.ok()) return 0;
  std::cerr << status << '\n';
  std::abort();
}
