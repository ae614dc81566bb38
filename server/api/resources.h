// What the services for ontologies and for datasets have in common.

#ifndef GRAPHKIN_SERVER_API_RESOURCES_H_
#define GRAPHKIN_SERVER_API_RESOURCES_H_

#include <algorithm>
#include <optional>
#include <string>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/store/catalog.h"
#include "server/api/defaults.h"

namespace graphkin::api {

template <typename Request>
WriteTarget TargetOf(const std::string& name, const Request& request) {
  WriteTarget target{name};
  if (request.has_expected_revision()) {
    target.expected_revision = request.expected_revision();
  }
  return target;
}

// Where the messages of an upload say it goes, and whether it is whole.
class UploadHeader {
 public:
  bool started() const { return started_; }

  absl::Status Take(WriteTarget target, bool more) {
    more_ = more;
    if (!std::exchange(started_, true)) {
      target_ = std::move(target);
      return CheckName(target_.name);
    }
    GK_RETURN_IF_ERROR(CheckUnchanged(target_.name, target.name));
    if (target.expected_revision &&
        target.expected_revision != target_.expected_revision) {
      return InvalidArgument("expected_revision changes within the upload");
    }
    return absl::OkStatus();
  }

  // Only for an upload that has started.
  const WriteTarget& target() const { return target_; }

  absl::Status CheckWhole() const {
    if (!more_) return absl::OkStatus();
    return absl::AbortedError(
        "the upload was cut short: its last message promised more");
  }

  static absl::Status CheckUnchanged(const std::string& first,
                                     const std::string& later) {
    if (later.empty() || later == first) return absl::OkStatus();
    return InvalidArgument("the upload began with {}, but goes on with {}",
                           Quote(first), Quote(later));
  }

 private:
  bool started_ = false;
  bool more_ = false;
  WriteTarget target_;
};

// Calls `add` with the entries on the requested page of a map by name. A token
// is the last name given, so paging goes on across writes.
template <typename Map, typename Request, typename Response, typename Add>
absl::Status ListPage(const Map& map, const Request& request,
                      Response& response, Add add) {
  if (request.page_size() < 0) {
    return InvalidArgument("page_size must not be negative");
  }
  if (!request.page_token().empty() && !CheckName(request.page_token()).ok()) {
    return InvalidArgument("page_token is not one that a page gave");
  }
  uint64_t left =
      std::min(OrDefault(request.page_size(), kDefaultPageSize), kMaxPageSize);
  auto entry = map.upper_bound(request.page_token());
  for (; entry != map.end() && left > 0; ++entry, --left) add(entry->second);
  if (entry != map.end()) response.set_next_page_token(std::prev(entry)->first);
  return absl::OkStatus();
}

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_RESOURCES_H_
