#include "server/http/peer.h"

#include <netdb.h>
#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <string>
#include <utility>

namespace graphkin {
namespace {

constexpr int kMaxDescriptorsToTry = 1 << 16;

// `ask` is getpeername or getsockname.
Address EndOf(int socket, decltype(getpeername) ask) {
  sockaddr_storage storage{};
  auto* raw = reinterpret_cast<sockaddr*>(&storage);
  socklen_t size = sizeof(storage);
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  if (ask(socket, raw, &size) != 0 || raw->sa_family == AF_UNIX ||
      getnameinfo(raw, size, host.data(), host.size(), port.data(), port.size(),
                  NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
    return {"", -1};
  }
  return {host.data(), std::stoi(port.data())};
}

// httplib does not tell a handler its socket, but the two ends identify it.
int FindSocket(const Address& peer, int local_port) {
  for (int socket = 0; socket < kMaxDescriptorsToTry; ++socket) {
    const Address end = EndOf(socket, getpeername);
    if (end.port == peer.port && end.host == peer.host &&
        EndOf(socket, getsockname).port == local_port) {
      return socket;
    }
  }
  return -1;
}

}  // namespace

HttpPeer::HttpPeer(Address address, int local_port)
    : address_(std::move(address)), local_port_(local_port) {}

bool HttpPeer::HasLeft() {
  if (!socket_) socket_ = FindSocket(address_, local_port_);
  // A connection that was reset has no peer to be found by.
  if (*socket_ < 0) return true;
  pollfd watch{*socket_, POLLRDHUP, 0};
  return poll(&watch, 1, 0) > 0;
}

}  // namespace graphkin
