#include "server/http/site_guard.h"

#include <arpa/inet.h>

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/base/address.h"
#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {
namespace {

// "[::1]:7471" gives "::1".
std::string NameIn(std::string_view host) {
  const bool has_port =
      host.find(':') != std::string_view::npos && !host.ends_with(']');
  const auto address =
      Address::Parse(fmt::format("{}{}", host, has_port ? "" : ":0"));
  return address.ok() ? absl::AsciiStrToLower(address->host)
                      : std::string(host);
}

bool IsNumeric(const std::string& name) {
  in6_addr parsed{};
  return inet_pton(AF_INET, name.c_str(), &parsed) == 1 ||
         inet_pton(AF_INET6, name.c_str(), &parsed) == 1;
}

}  // namespace

SiteGuard::SiteGuard(std::vector<std::string> names)
    : names_(std::move(names)) {
  for (std::string& name : names_) name = NameIn(name);
}

absl::Status SiteGuard::CheckHost(std::string_view host) const {
  const std::string name = NameIn(host);
  if (name == "localhost" || IsNumeric(name) ||
      std::ranges::count(names_, name) > 0) {
    return absl::OkStatus();
  }
  return absl::PermissionDeniedError(
      fmt::format("this server does not answer to the name {} without a token; "
                  "if the name is its own, give it to --allow-host",
                  Quote(name)));
}

absl::Status SiteGuard::CheckOrigin(std::string_view origin,
                                    std::string_view host) {
  // The scheme may be either, behind a proxy that ends TLS.
  if (origin.empty() || origin == fmt::format("http://{}", host) ||
      origin == fmt::format("https://{}", host)) {
    return absl::OkStatus();
  }
  return absl::PermissionDeniedError(
      fmt::format("a page from {} may not use this server", Quote(origin)));
}

}  // namespace graphkin
