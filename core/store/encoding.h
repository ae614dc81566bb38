// Graphs and terms as they are stored; docs/storage.md gives the layout. It is
// kept apart from the packing in memory, which is free to change.

#ifndef GRAPHKIN_CORE_STORE_ENCODING_H_
#define GRAPHKIN_CORE_STORE_ENCODING_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/graph/ontology.h"
#include "core/graph/record.h"

namespace graphkin {

// Reads what PutNumber and PutText wrote, from bytes that may be anything. Past
// a fault it gives zeros and empty texts.
class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : rest_(bytes) {}

  uint64_t Number();
  std::string_view Text();

  // The number of things that follow, each of which takes at least a byte.
  size_t Count();

  // A position in `list`, as the element there.
  std::string_view OneOf(std::span<const std::string_view> list);

  std::string_view rest() const { return rest_; }
  bool failed() const { return failed_; }

  // Fails after a fault, or if bytes are left.
  absl::Status Finish() const;

 private:
  void Fail();

  std::string_view rest_;
  bool failed_ = false;
};

std::string EncodeGraph(const GraphRecord& graph);
absl::StatusOr<GraphRecord> DecodeGraph(std::string_view bytes);

std::string EncodeTerms(std::span<const Term> terms);
absl::StatusOr<std::vector<Term>> DecodeTerms(std::string_view bytes);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_STORE_ENCODING_H_
