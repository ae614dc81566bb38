// A catalog as a list of entries, which a data folder keeps as rows and a
// backup as frames. docs/storage.md describes both.

#ifndef GRAPHKIN_CORE_PERSISTENCE_ENTRY_H_
#define GRAPHKIN_CORE_PERSISTENCE_ENTRY_H_

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "core/store/catalog.h"

namespace graphkin {

// Raise it with any change to what is stored, and keep reading the old ones.
inline constexpr uint64_t kStoredFormatVersion = 1;

// Fails on a version that this release cannot read.
absl::Status CheckFormatVersion(uint64_t version);

struct Entry {
  // Entries come in this order.
  enum class Kind : uint8_t { kOntology = 1, kDataset, kGraph, kSeal };

  uint64_t Hash() const;

  Kind kind;
  std::string name;  // A graph has its dataset's, and the seal has none.
  std::string value;
};

Entry OntologyEntry(const StoredOntology& ontology);
Entry DatasetEntry(const StoredDataset& dataset);
Entry GraphEntry(const StoredDataset& dataset, const GraphRecord& graph);

// The last entry, which shows that no other is missing.
struct Seal {
  Revision revision;
  uint64_t checksum;  // The sum of the others' hashes.
};

Entry SealEntry(const Seal& seal);

absl::StatusOr<StoredOntology> OntologyOf(const Entry& entry);
absl::StatusOr<CatalogImage::Dataset> DatasetOf(const Entry& entry);
absl::StatusOr<Seal> SealOf(const Entry& entry);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_PERSISTENCE_ENTRY_H_
