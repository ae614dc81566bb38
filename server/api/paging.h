#ifndef GRAPHKIN_SERVER_API_PAGING_H_
#define GRAPHKIN_SERVER_API_PAGING_H_

#include <cstddef>
#include <cstdint>
#include <string>

#include "absl/status/statusor.h"

namespace graphkin::api {

// Applies the default and the maximum.
absl::StatusOr<size_t> PageSize(int32_t asked);

// A part of a computed list. Positions in such a list hold only for one
// question and one revision of the dataset, so a token names those too.
class Page {
 public:
  // `question` is the request without what may differ from page to page.
  template <typename Request>
  static absl::StatusOr<Page> Read(Request question, uint64_t revision) {
    const int32_t size = question.page_size();
    const std::string token = question.page_token();
    question.clear_page_size();
    question.clear_page_token();
    return Read(size, token, question.SerializeAsString(), revision);
  }

  size_t offset() const { return offset_; }
  size_t size() const { return size_; }
  size_t end() const { return offset_ + size_; }
  std::string NextToken() const;

 private:
  static absl::StatusOr<Page> Read(int32_t size, const std::string& token,
                                   const std::string& question,
                                   uint64_t revision);

  size_t offset_ = 0;
  size_t size_ = 0;
  uint64_t revision_ = 0;
  uint16_t question_ = 0;  // A hash, short enough for people to type.
};

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_PAGING_H_
