#include "server/http/http_server.h"

#include <chrono>
#include <string>
#include <utility>

#include "httplib.h"

namespace graphkin {
namespace {

constexpr const char* kText = "text/plain; charset=utf-8";

// The library's default would let two servers share the port silently.
void SetSocketOptions(socket_t socket) {
  const int on = 1;
  setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
}

// Decided before a body is read, since no route takes one.
httplib::Server::HandlerResponse RefuseBodies(const httplib::Request& request,
                                              httplib::Response& response) {
  if (request.method == "GET" || request.method == "HEAD") {
    return httplib::Server::HandlerResponse::Unhandled;
  }
  response.status = 405;
  response.set_header("Allow", "GET, HEAD");
  return httplib::Server::HandlerResponse::Handled;
}

}  // namespace

HttpServer::HttpServer(Address address, const Metrics& metrics)
    : address_(std::move(address)),
      server_(std::make_unique<httplib::Server>()) {
  server_->set_socket_options(SetSocketOptions);
  server_->set_tcp_nodelay(true);
  // An idle connection would hold one of the few threads, and delay a stop.
  server_->set_keep_alive_max_count(1);
  server_->set_pre_routing_handler(RefuseBodies);
  server_->Get("/metrics", [&metrics](const auto&, auto& response) {
    response.set_content(metrics.Render(),
                         "text/plain; version=0.0.4; charset=utf-8");
  });
  server_->Get("/healthz", [](const auto&, auto& response) {
    response.set_content("ok\n", kText);
  });
  server_->Get("/readyz", [this](const auto&, auto& response) {
    const bool ready = ready_;
    response.status = ready ? 200 : 503;
    response.set_content(ready ? "ready\n" : "not ready\n", kText);
  });
  server_->set_error_handler([](const auto&, httplib::Response& response) {
    if (!response.body.empty()) return;
    response.set_content("GET /metrics, /healthz or /readyz\n", kText);
  });
}

absl::StatusOr<std::unique_ptr<HttpServer>> HttpServer::Start(
    Address address, const Metrics& metrics) {
  std::unique_ptr<HttpServer> http(new HttpServer(std::move(address), metrics));
  httplib::Server& server = *http->server_;
  auto& [host, port] = http->address_;
  const std::string wanted = http->address_.ToString();
  if (port == 0) {
    port = server.bind_to_any_port(host);
  } else if (!server.bind_to_port(host, port)) {
    port = -1;
  }
  if (port < 0) {
    return absl::UnavailableError("cannot listen for HTTP on " + wanted +
                                  "; is the port in use?");
  }
  http->listener_ = std::jthread([&server, &stopped = http->stopped_] {
    server.listen_after_bind();
    stopped = true;
  });
  // Until it runs, a request to stop would be lost.
  while (!server.is_running() && !http->stopped_) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return http;
}

HttpServer::~HttpServer() { server_->stop(); }

}  // namespace graphkin
