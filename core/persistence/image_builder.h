#ifndef GRAPHKIN_CORE_PERSISTENCE_IMAGE_BUILDER_H_
#define GRAPHKIN_CORE_PERSISTENCE_IMAGE_BUILDER_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/persistence/entry.h"

namespace graphkin {

// Checks entries and gathers what they hold. They may be anything: a fault in
// them is DATA_LOSS. Do not go on after an error.
class ImageBuilder {
 public:
  // `hash` is the one that was stored with the entry.
  absl::Status Add(Entry entry, uint64_t hash, const Context& context);

  // Fails unless the last entry was the seal.
  absl::StatusOr<CatalogImage> Finish() &&;

  uint64_t checksum() const { return checksum_; }

 private:
  absl::Status Take(const Entry& entry);
  absl::Status DecodeGraphs(const Context& context);

  CatalogImage image_;
  std::vector<Entry> graphs_;  // Wait here to be decoded in parallel.
  uint64_t checksum_ = 0;
  Revision newest_ = 0;
  bool sealed_ = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_PERSISTENCE_IMAGE_BUILDER_H_
