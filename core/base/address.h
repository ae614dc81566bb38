#ifndef GRAPHKIN_CORE_BASE_ADDRESS_H_
#define GRAPHKIN_CORE_BASE_ADDRESS_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace graphkin {

// A host and a TCP port.
struct Address {
  // Reads "HOST:PORT" or "[IPV6]:PORT". Without a host, it is 127.0.0.1.
  static absl::StatusOr<Address> Parse(std::string_view text);

  std::string ToString() const;
  bool IsLoopback() const;

  std::string host;
  int port;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_ADDRESS_H_
