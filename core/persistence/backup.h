// A catalog as one stream of bytes, which needs no disk to write or to read.

#ifndef GRAPHKIN_CORE_PERSISTENCE_BACKUP_H_
#define GRAPHKIN_CORE_PERSISTENCE_BACKUP_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/persistence/image_builder.h"

namespace graphkin {

// Equal snapshots give equal bytes.
class BackupWriter {
 public:
  explicit BackupWriter(std::shared_ptr<const Snapshot> snapshot);

  // The next `size` bytes, or what is left.
  std::string Next(size_t size);

  bool done() const { return sealed_ && sent_ == pending_.size(); }

 private:
  void Append(const Entry& entry);
  void AppendNext();

  std::shared_ptr<const Snapshot> snapshot_;
  decltype(Snapshot::datasets)::const_iterator next_dataset_;
  const StoredDataset* dataset_ = nullptr;
  std::vector<const GraphRecord*> graphs_;  // Those left of it, the next last.
  uint64_t checksum_ = 0;
  bool sealed_ = false;
  std::string pending_;
  size_t sent_ = 0;  // Of pending_.
};

// Do not go on after an error.
class BackupReader {
 public:
  // The bytes may be cut anywhere.
  absl::Status Read(std::string_view piece, const Context& context);

  absl::StatusOr<CatalogImage> Finish() &&;

 private:
  absl::Status ReadFrame(std::string_view frame, const Context& context);

  ImageBuilder builder_;
  std::string pending_;
  bool has_magic_ = false;
  bool has_version_ = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_PERSISTENCE_BACKUP_H_
