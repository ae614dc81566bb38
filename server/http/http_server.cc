#include "server/http/http_server.h"

#include <algorithm>
#include <utility>

#include "core/base/text.h"
#include "httplib.h"
#include "server/console/assets.h"
#include "server/http/connection.h"
#include "server/http/reply.h"

namespace graphkin {
namespace {

constexpr const char* kPlainType = "text/plain; charset=utf-8";

// Enough that calls to the API leave threads for health checks.
constexpr size_t kMaxConnections = Gateway::kMaxCalls + 64;

const char* TypeOfFile(std::string_view name) {
  if (name.ends_with(".js")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  return name.ends_with(".svg") ? "image/svg+xml" : "text/html; charset=utf-8";
}

void ServeConsole(const std::string& path, httplib::Response& response) {
  for (const auto& [name, bytes] : ConsoleFiles()) {
    if (path != (name == "index.html" ? "/" : fmt::format("/console/{}", name)))
      continue;
    response.set_content(bytes.data(), bytes.size(), TypeOfFile(name));
    return;
  }
  ReplyWithError(
      NotFound("there is nothing at {}; the console is at /", Quote(path)),
      response);
}

}  // namespace

absl::StatusOr<std::unique_ptr<HttpServer>> HttpServer::Start(
    Address address, const TlsFiles& tls, std::vector<std::string> host_names,
    Dispatcher& dispatcher) {
  GK_ASSIGN_OR_RETURN(auto server, NewBoundedServer(tls, kMaxConnections));
  host_names.push_back(address.ToString());
  std::unique_ptr<HttpServer> http(
      new HttpServer(std::move(address), std::move(server),
                     std::move(host_names), dispatcher));
  http->AddRoutes();
  GK_RETURN_IF_ERROR(http->Listen());
  return http;
}

HttpServer::HttpServer(Address address, std::unique_ptr<httplib::Server> server,
                       std::vector<std::string> host_names,
                       Dispatcher& dispatcher)
    : address_(std::move(address)),
      dispatcher_(dispatcher),
      guard_(std::move(host_names)),
      gateway_(dispatcher),
      server_(std::move(server)) {}

HttpServer::~HttpServer() {
  gateway_.CancelCalls();
  server_->stop();
}

absl::Status HttpServer::Listen() {
  int listening = -1;
  // The library's default would let two servers share the port silently.
  server_->set_socket_options([&listening](socket_t socket) {
    const int on = 1;
    setsockopt(listening = socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
  });
  server_->set_tcp_nodelay(true);
  auto& [host, port] = address_;
  const std::string wanted = address_.ToString();
  if (port == 0) {
    port = server_->bind_to_any_port(host);
  } else if (!server_->bind_to_port(host, port)) {
    port = -1;
  }
  server_->set_socket_options(nullptr);
  if (port < 0) {
    return absl::UnavailableError("cannot listen for HTTP on " + wanted +
                                  "; is the port in use?");
  }
  listen(listening, SOMAXCONN);  // The library's backlog of five drops bursts.
  listener_ = std::jthread([this] {
    server_->listen_after_bind();
    stopped_ = true;
  });
  // Until it runs, a request to stop would be lost.
  while (!server_->is_running() && !stopped_) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return absl::OkStatus();
}

void HttpServer::AddRoutes() {
  using Routing = httplib::Server::HandlerResponse;
  server_->set_default_headers(
      {{"Cache-Control", "no-store"},
       {"Content-Security-Policy",
        "default-src 'self'; img-src 'self' blob: data:; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'"},
       {"Cross-Origin-Resource-Policy", "same-origin"},
       {"X-Content-Type-Options", "nosniff"}});
  server_->set_pre_routing_handler([this](const httplib::Request& request,
                                          httplib::Response& response) {
    return Intercept(request, response) ? Routing::Handled : Routing::Unhandled;
  });
  server_->Post(
      ".*", [this](const httplib::Request& request, httplib::Response& response,
                   const httplib::ContentReader& body) {
        gateway_.Handle(request, response, body);
      });
}

bool HttpServer::Intercept(const httplib::Request& request,
                           httplib::Response& response) const {
  const Access& access = dispatcher_.access();
  const std::string host = request.get_header_value("Host");
  const bool probe = request.path == "/healthz" || request.path == "/readyz";
  absl::Status allowed =
      SiteGuard::CheckOrigin(request.get_header_value("Origin"), host);
  // Another site has no token, and gains nothing where one is always needed.
  if (!probe && access.anonymous() != Right::kNone &&
      !access.RightOf(request.get_header_value("Authorization"))) {
    allowed.Update(guard_.CheckHost(host));
  }
  const bool to_api = request.path.starts_with("/graphkin.");
  if (!allowed.ok()) {
    ReplyWithError(allowed, response);
  } else if (to_api && request.method == "POST") {
    return false;
  } else if (!to_api && (request.method == "GET" || request.method == "HEAD")) {
    Get(request, response);
  } else {
    const char* methods = to_api ? "POST" : "GET, HEAD";
    response.set_header("Allow", methods);
    ReplyWithError(
        InvalidArgument("{} takes only {}", Quote(request.path), methods),
        response, 405);
  }
  return true;
}

void HttpServer::Get(const httplib::Request& request,
                     httplib::Response& response) const {
  if (request.path == "/healthz") {
    response.set_content("ok\n", kPlainType);
  } else if (request.path == "/readyz") {
    const bool ready = dispatcher_.phase() == Dispatcher::Phase::kServing;
    response.status = ready ? 200 : 503;
    response.set_content(ready ? "ready\n" : "not ready\n", kPlainType);
  } else if (request.path == "/metrics") {
    const absl::Status allowed = dispatcher_.access().Check(
        request.get_header_value("Authorization"), Right::kRead);
    if (!allowed.ok()) return ReplyWithError(allowed, response);
    response.set_content(dispatcher_.RenderMetrics(),
                         "text/plain; version=0.0.4; charset=utf-8");
  } else {
    ServeConsole(request.path, response);
  }
}

void HttpServer::Drain(std::chrono::steady_clock::time_point deadline) {
  while (!gateway_.idle() && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  gateway_.CancelCalls();
}

}  // namespace graphkin
