#include "server/api/paging.h"

#include <algorithm>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "core/base/status.h"
#include "server/api/defaults.h"

namespace graphkin::api {

absl::StatusOr<size_t> PageSize(int32_t asked) {
  if (asked < 0) return InvalidArgument("page_size must not be negative");
  return std::min(OrDefault(asked, kDefaultPageSize), kMaxPageSize);
}

absl::StatusOr<Page> Page::Read(int32_t size, const std::string& token,
                                uint64_t revision) {
  GK_ASSIGN_OR_RETURN(const size_t count, PageSize(size));
  if (token.empty()) return Page{0, count, revision};
  const std::pair<std::string, std::string> parts = absl::StrSplit(token, '@');
  uint32_t offset = 0;
  uint64_t begun_at = 0;
  if (!absl::SimpleAtoi(parts.first, &offset) ||
      !absl::SimpleAtoi(parts.second, &begun_at)) {
    return InvalidArgument("page_token is not one that a page gave");
  }
  if (begun_at == revision) return Page{offset, count, revision};
  return absl::AbortedError("the dataset has changed since the page before");
}

std::string Page::NextToken() const {
  return fmt::format("{}@{}", offset + size, revision);
}

}  // namespace graphkin::api
