#ifndef GRAPHKIN_SERVER_HTTP_SITE_GUARD_H_
#define GRAPHKIN_SERVER_HTTP_SITE_GUARD_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace graphkin {

// Keeps the pages of other sites from using a visitor's browser to reach us.
class SiteGuard {
 public:
  // `names` are those under which this server is known, besides "localhost" and
  // numeric addresses, which no other site can own.
  explicit SiteGuard(std::vector<std::string> names);

  // Another site can point its own name at our address, and is then its origin.
  absl::Status CheckHost(std::string_view host) const;

  // Both are headers' values. Programs send no origin.
  static absl::Status CheckOrigin(std::string_view origin,
                                  std::string_view host);

 private:
  std::vector<std::string> names_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_HTTP_SITE_GUARD_H_
