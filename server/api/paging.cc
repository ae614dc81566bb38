#include "server/api/paging.h"

#include <algorithm>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "core/base/hash.h"
#include "core/base/status.h"
#include "server/api/defaults.h"

namespace graphkin::api {

absl::StatusOr<size_t> PageSize(int32_t asked) {
  if (asked < 0) return InvalidArgument("page_size must not be negative");
  return std::min(OrDefault(asked, kDefaultPageSize), kMaxPageSize);
}

absl::StatusOr<Page> Page::Read(int32_t size, const std::string& token,
                                const std::string& question,
                                uint64_t revision) {
  Page page;
  GK_ASSIGN_OR_RETURN(page.size_, PageSize(size));
  page.revision_ = revision;
  page.question_ = static_cast<uint16_t>(HashText(question));
  if (token.empty()) return page;
  const std::vector<std::string> parts = absl::StrSplit(token, '.');
  uint32_t offset = 0;
  uint64_t begun_at = 0;
  if (parts.size() != 3 || !absl::SimpleAtoi(parts[0], &offset) ||
      !absl::SimpleAtoi(parts[1], &begun_at) ||
      parts[2] != std::to_string(page.question_)) {
    return InvalidArgument("page_token is not one that this query gave");
  }
  if (begun_at != revision)
    return absl::AbortedError("the dataset has changed since the page before");
  page.offset_ = offset;
  return page;
}

std::string Page::NextToken() const {
  return fmt::format("{}.{}.{}", end(), revision_, question_);
}

}  // namespace graphkin::api
