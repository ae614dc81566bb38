#include "server/http/connection.h"

#include <fcntl.h>
#include <netdb.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <functional>
#include <semaphore>
#include <string>
#include <type_traits>
#include <utility>

#include "core/base/context.h"
#include "core/base/files.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/base/thread_pool.h"
#include "httplib.h"

namespace graphkin {
namespace {

constexpr size_t kMaxHeadBytes = size_t{64} << 10;

// For the whole head of a request, and then for each read or write.
constexpr std::chrono::milliseconds kPatience(5000);
// For a head while other clients wait, and for an answer once the server stops.
constexpr std::chrono::milliseconds kShortPatience(500);
constexpr int kPollMilliseconds = 100;

// How a handler learns its socket.
constexpr const char* kSocketHeader = "graphkin socket";

// `ask` is getpeername or getsockname.
void EndOf(int socket, decltype(getpeername) ask, std::string& ip, int& port) {
  sockaddr_storage storage{};
  auto* raw = reinterpret_cast<sockaddr*>(&storage);
  socklen_t size = sizeof(storage);
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> service{};
  if (ask(socket, raw, &size) == 0 &&
      getnameinfo(raw, size, host.data(), host.size(), service.data(),
                  service.size(), NI_NUMERICHOST | NI_NUMERICSERV) == 0) {
    ip = host.data();
    port = std::stoi(service.data());
  }
}

// One client's socket, which this closes.
class Connection : public httplib::Stream {
 public:
  // `tls` may be null. `listener` is INVALID_SOCKET once the server stops.
  Connection(socket_t socket, SSL_CTX* tls,
             const std::atomic<socket_t>& listener,
             const std::atomic<bool>& crowded)
      : socket_(socket), listener_(listener), crowded_(crowded) {
    fcntl(socket, F_SETFL, O_NONBLOCK);
    if (tls == nullptr) return;
    tls_.reset(SSL_new(tls));
    if (tls_ == nullptr || SSL_set_fd(tls_.get(), socket) != 1) {
      broken_ = true;
      return;
    }
    SSL_set_accept_state(tls_.get());  // The first read shakes hands.
  }

  ~Connection() override {
    if (tls_ != nullptr && !broken_) SSL_shutdown(tls_.get());
    shutdown(socket_, SHUT_RDWR);
    close(socket_);
  }

  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  void EndHead() { in_head_ = false; }

  bool is_readable() const override { return !broken_; }
  bool is_writable() const override { return !broken_; }
  socket_t socket() const override { return socket_; }

  void get_remote_ip_and_port(std::string& ip, int& port) const override {
    EndOf(socket_, getpeername, ip, port);
  }
  void get_local_ip_and_port(std::string& ip, int& port) const override {
    EndOf(socket_, getsockname, ip, port);
  }

  // Buffered, since httplib reads a head byte by byte.
  ssize_t read(char* bytes, size_t size) override {
    if (in_head_ && given_ >= kMaxHeadBytes) return -1;
    if (unread_.empty()) {
      const ssize_t got = Transfer(POLLIN, [&]() -> ssize_t {
        return tls_ == nullptr
                   ? recv(socket_, buffer_.data(), buffer_.size(), 0)
                   : SSL_read(tls_.get(), buffer_.data(), buffer_.size());
      });
      if (got <= 0) return got;
      unread_ = {buffer_.data(), static_cast<size_t>(got)};
    }
    const size_t count = unread_.copy(bytes, size);
    unread_.remove_prefix(count);
    given_ += count;
    return static_cast<ssize_t>(count);
  }

  ssize_t write(const char* bytes, size_t size) override {
    for (std::string_view rest(bytes, size); !rest.empty();) {
      const size_t piece = std::min(rest.size(), size_t{1} << 20);
      const ssize_t sent = Transfer(POLLOUT, [&]() -> ssize_t {
        return tls_ == nullptr ? send(socket_, rest.data(), piece, MSG_NOSIGNAL)
                               : SSL_write(tls_.get(), rest.data(),
                                           static_cast<int>(piece));
      });
      if (sent <= 0) return -1;
      rest.remove_prefix(sent);
    }
    return static_cast<ssize_t>(size);
  }

 private:
  using Clock = std::chrono::steady_clock;

  // Repeats `attempt` until it no longer has to wait for `event`.
  template <typename Attempt>
  ssize_t Transfer(int event, Attempt attempt) {
    const Clock::time_point since = in_head_ ? opened_ : Clock::now();
    while (!broken_) {
      ERR_clear_error();
      const ssize_t result = attempt();
      if (result > 0 || (result == 0 && tls_ == nullptr)) return result;
      pollfd watch{socket_, static_cast<int16_t>(Awaited(event, result)), 0};
      broken_ = watch.events == 0 || HasWaitedEnough(since);
      if (!broken_) poll(&watch, 1, kPollMilliseconds);
    }
    return -1;
  }

  bool HasWaitedEnough(Clock::time_point since) {
    const Clock::time_point now = Clock::now();
    if (listener_ == INVALID_SOCKET) {
      stopped_ = std::min(stopped_, now);
      return in_head_ || now - stopped_ > kShortPatience;
    }
    return now - since > (in_head_ && crowded_ ? kShortPatience : kPatience);
  }

  // What an attempt that failed with `result` waits for; 0 if it is in vain.
  int Awaited(int event, ssize_t result) const {
    if (tls_ == nullptr) return errno == EAGAIN || errno == EINTR ? event : 0;
    const int error = SSL_get_error(tls_.get(), static_cast<int>(result));
    if (error == SSL_ERROR_WANT_READ) return POLLIN;
    return error == SSL_ERROR_WANT_WRITE ? POLLOUT : 0;
  }

  const socket_t socket_;
  const std::atomic<socket_t>& listener_;
  const std::atomic<bool>& crowded_;
  const Clock::time_point opened_ = Clock::now();
  Clock::time_point stopped_ = Clock::time_point::max();
  std::unique_ptr<SSL, decltype(&SSL_free)> tls_{nullptr, SSL_free};
  std::array<char, 16384> buffer_ = {};
  std::string_view unread_;
  size_t given_ = 0;
  bool in_head_ = true;
  bool broken_ = false;
};

// httplib's own has eight threads, and a queue without a bound.
class ConnectionThreads : public httplib::TaskQueue {
 public:
  ConnectionThreads(size_t count, std::atomic<bool>& crowded)
      : free_(static_cast<ptrdiff_t>(count)),
        crowded_(crowded),
        pool_(std::make_unique<ThreadPool>(count, 0)) {}

  void enqueue(std::function<void()> serve) override {
    if (!free_.try_acquire()) {
      crowded_ = true;
      free_.acquire();
      crowded_ = false;
    }
    pool_->Submit([this, serve = std::move(serve)] {
      CatchExceptions([&] {
        serve();
        return absl::OkStatus();
      }).IgnoreError();
      free_.release();
    });
  }

  void shutdown() override { pool_.reset(); }

 private:
  std::counting_semaphore<> free_;
  std::atomic<bool>& crowded_;
  std::unique_ptr<ThreadPool> pool_;
};

// `Base` is httplib::Server or httplib::SSLServer.
template <typename Base>
class BoundedServer : public Base {
 public:
  template <typename... Arguments>
  explicit BoundedServer(size_t max_connections, Arguments... arguments)
      : Base(arguments...) {
    this->new_task_queue = [this, max_connections] {
      return new ConnectionThreads(max_connections, crowded_);
    };
  }

 private:
  bool process_and_close_socket(socket_t socket) override {
    SSL_CTX* tls = nullptr;
    if constexpr (std::is_same_v<Base, httplib::SSLServer>) {
      tls = this->ssl_context();
    }
    Connection connection(socket, tls, this->svr_sock_, crowded_);
    bool closed = false;
    // One request only: an idle connection would hold a thread.
    return this->process_request(
        connection, true, closed, [&](httplib::Request& request) {
          connection.EndHead();
          request.ranges.clear();
          request.headers.erase("Accept-Encoding");
          request.headers.erase(kSocketHeader);
          request.set_header(kSocketHeader, std::to_string(socket));
        });
  }

  std::atomic<bool> crowded_ = false;
};

}  // namespace

absl::StatusOr<std::unique_ptr<httplib::Server>> NewBoundedServer(
    const TlsFiles& tls, size_t max_connections) {
  if (tls.certificate.empty()) {
    return std::make_unique<BoundedServer<httplib::Server>>(max_connections);
  }
  // httplib would not say what is wrong.
  GK_RETURN_IF_ERROR(ReadPemFile("--tls-cert", tls.certificate).status());
  GK_RETURN_IF_ERROR(ReadPemFile("--tls-key", tls.key).status());
  auto server = std::make_unique<BoundedServer<httplib::SSLServer>>(
      max_connections, tls.certificate.c_str(), tls.key.c_str(),
      tls.client_authority.empty() ? nullptr : tls.client_authority.c_str());
  if (server->is_valid()) return server;
  return InvalidArgument(
      "--tls-cert {} and --tls-key {} are not a certificate and its key",
      Printable(tls.certificate), Printable(tls.key));
}

bool ClientHasLeft(const httplib::Request& request) {
  pollfd watch{std::stoi(request.get_header_value(kSocketHeader)), POLLRDHUP,
               0};
  return poll(&watch, 1, 0) > 0;
}

}  // namespace graphkin
