#include "core/base/address.h"

#include <charconv>
#include <cstdint>

#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {

absl::StatusOr<Address> Address::Parse(std::string_view text) {
  const size_t colon = text.rfind(':');
  const bool has_host = colon != std::string_view::npos;
  std::string_view host = has_host ? text.substr(0, colon) : "";
  const std::string_view digits = has_host ? text.substr(colon + 1) : text;
  const bool bracketed = host.starts_with('[') && host.ends_with(']');
  if (bracketed) host = host.substr(1, host.size() - 2);

  uint16_t port = 0;
  const char* const end = digits.data() + digits.size();
  const auto parsed = std::from_chars(digits.data(), end, port);
  if (parsed.ec != std::errc() || parsed.ptr != end ||
      (!bracketed && host.find(':') != std::string_view::npos)) {
    return InvalidArgument("{} is not HOST:PORT, such as 127.0.0.1:7470",
                           Quote(text));
  }
  return Address{std::string(host.empty() ? "127.0.0.1" : host), port};
}

std::string Address::ToString() const {
  return host.find(':') == std::string::npos
             ? fmt::format("{}:{}", host, port)
             : fmt::format("[{}]:{}", host, port);
}

bool Address::IsLoopback() const {
  const bool numeric =
      host.find_first_not_of("0123456789.") == std::string::npos;
  return host == "localhost" || host == "::1" ||
         (numeric && host.starts_with("127."));
}

}  // namespace graphkin
