#include "server/dispatch/access.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "core/base/files.h"
#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {
namespace {

// Takes a time that depends only on the length of `given`.
bool IsSameSecret(absl::string_view given, std::string_view secret) {
  size_t difference = given.size() ^ secret.size();
  for (size_t i = 0; i < given.size(); ++i) {
    difference |=
        static_cast<unsigned char>(given[i] ^ secret[i % secret.size()]);
  }
  return difference == 0;
}

}  // namespace

absl::Status Access::AddTokenFile(const std::string& path, Right right) {
  GK_ASSIGN_OR_RETURN(const std::string text, ReadSmallFile(path));
  const size_t before = tokens_.size();
  int number = 0;
  for (const absl::string_view line :
       absl::StrSplit(absl::StripPrefix(text, "\xef\xbb\xbf"), '\n')) {
    const std::string place = fmt::format("{}:{}", Printable(path), ++number);
    const std::string token(absl::StripAsciiWhitespace(line));
    if (token.empty()) continue;
    if (!std::ranges::all_of(token, absl::ascii_isgraph)) {
      return InvalidArgument("{}: a token is printable ASCII, with no spaces",
                             place);
    }
    if (RightOf("Bearer " + token).value_or(right) != right) {
      return InvalidArgument("{}: this token is in both token files", place);
    }
    tokens_.push_back({token, right});
  }
  if (tokens_.size() > before) return absl::OkStatus();
  return InvalidArgument("{} holds no token", Printable(path));
}

std::optional<Right> Access::RightOf(std::string_view authorization) const {
  constexpr absl::string_view kScheme = "Bearer ";
  const absl::string_view value(authorization.data(), authorization.size());
  if (!absl::StartsWithIgnoreCase(value, kScheme)) return std::nullopt;
  const absl::string_view given =
      absl::StripAsciiWhitespace(value.substr(kScheme.size()));
  std::optional<Right> right;
  for (const Token& token : tokens_) {
    if (IsSameSecret(given, token.text)) right = token.right;
  }
  return right;
}

absl::Status Access::Check(std::string_view authorization, Right needed) const {
  Right right = anonymous_;
  if (!tokens_.empty() && !authorization.empty()) {
    const std::optional<Right> own = RightOf(authorization);
    if (!own)
      return absl::UnauthenticatedError(
          "the token is not one of this server's");
    right = std::max(right, *own);
  }
  if (right >= needed) return absl::OkStatus();
  const bool writable =
      std::ranges::count(tokens_, Right::kWrite, &Token::right) > 0;
  if (right == Right::kRead && !writable)
    return absl::PermissionDeniedError("this server is read-only");
  if (authorization.empty()) {
    return absl::UnauthenticatedError(
        "this call needs a token: set GRAPHKIN_TOKEN, or send \"authorization: "
        "Bearer TOKEN\"");
  }
  return absl::PermissionDeniedError("this token may only read");
}

}  // namespace graphkin
