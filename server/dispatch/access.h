#ifndef GRAPHKIN_SERVER_DISPATCH_ACCESS_H_
#define GRAPHKIN_SERVER_DISPATCH_ACCESS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace graphkin {

// Each includes those before it.
enum class Right : uint8_t { kNone, kRead, kWrite };

// Who may do what. No error quotes a token. Thread-safe once it is set up.
class Access {
 public:
  // `anonymous` is the right of a caller who has no token.
  explicit Access(Right anonymous = Right::kWrite) : anonymous_(anonymous) {}

  // Gives `right` to the tokens in a file, which has one on each line.
  absl::Status AddTokenFile(const std::string& path, Right right);

  Right anonymous() const { return anonymous_; }

  // `authorization` is the header's value, "Bearer TOKEN", or empty. It is not
  // looked at if there are no tokens.
  absl::Status Check(std::string_view authorization, Right needed) const;

  // The right of the token in `authorization`, if that is one of ours.
  std::optional<Right> RightOf(std::string_view authorization) const;

 private:
  struct Token {
    std::string text;
    Right right;
  };

  Right anonymous_;
  std::vector<Token> tokens_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_DISPATCH_ACCESS_H_
