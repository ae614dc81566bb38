#ifndef GRAPHKIN_CORE_STORE_SNAPSHOT_H_
#define GRAPHKIN_CORE_STORE_SNAPSHOT_H_

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/graph/direction.h"
#include "core/graph/ontology.h"
#include "core/search/corpus.h"
#include "core/search/measure.h"

namespace graphkin {

// A write gives what it changes a revision above all earlier ones in the
// catalog, so a name never has the same revision twice.
using Revision = uint64_t;

struct StoredOntology {
  std::string name;
  Revision revision = 0;
  std::shared_ptr<const Ontology> ontology;
  uint64_t bytes = 0;  // Of its terms, as they are stored.
};

// What queries on a dataset get where they do not say.
struct DatasetDefaults {
  friend bool operator==(const DatasetDefaults&,
                         const DatasetDefaults&) = default;

  Measure measure = Measure::kFragments;
  Weighting weighting = Weighting::kNone;  // This and `k` are for `measure`.
  size_t k = 1;                            // For classification.
};

struct StoredDataset {
  std::string name;
  Revision revision = 0;
  std::string ontology;  // Empty for flat labels.
  std::shared_ptr<const Corpus> corpus;
  uint64_t vertices = 0;
  uint64_t edges = 0;
  uint64_t bytes = 0;  // Of its graphs, as they are stored.
  DatasetDefaults defaults = {};
  Revision put_at = 0;  // When all of its graphs were last replaced.
  // Of the graphs that are gone, but whose labels the corpus still knows.
  uint64_t bytes_gone = 0;
};

absl::StatusOr<const GraphRecord*> FindGraph(const StoredDataset& dataset,
                                             std::string_view id);

// An empty dataset agrees with either direction.
absl::Status AgreeOnDirection(const StoredDataset& dataset,
                              CommonDirection& direction);

// Everything in a catalog at one moment. Never changes.
struct Snapshot {
  absl::StatusOr<const StoredOntology*> Ontology(std::string_view name) const;
  absl::StatusOr<const StoredDataset*> Dataset(std::string_view name) const;

  bool empty() const { return ontologies.empty() && datasets.empty(); }
  uint64_t Bytes() const;

  Revision revision = 0;
  std::map<std::string, StoredOntology, std::less<>> ontologies;
  std::map<std::string, StoredDataset, std::less<>> datasets;
};

// Names are 1 to 128 letters, digits, '.', '_' and '-', and start with a letter
// or digit, so that they are safe in URLs, metrics and logs.
absl::Status CheckName(std::string_view name);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_STORE_SNAPSHOT_H_
