#ifndef GRAPHKIN_SERVER_HTTP_PEER_H_
#define GRAPHKIN_SERVER_HTTP_PEER_H_

#include <optional>

#include "core/base/address.h"

namespace graphkin {

// The client of an HTTP request that is being handled.
class HttpPeer {
 public:
  HttpPeer(Address address, int local_port);

  const Address& address() const { return address_; }

  // Whether it has closed its end. The first call is the slow one.
  bool HasLeft();

 private:
  const Address address_;
  const int local_port_;
  std::optional<int> socket_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_HTTP_PEER_H_
