#ifndef GRAPHKIN_CORE_STORE_CATALOG_H_
#define GRAPHKIN_CORE_STORE_CATALOG_H_

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/graph/ontology.h"
#include "core/search/corpus.h"
#include "core/search/measure.h"
#include "core/store/batch.h"

namespace graphkin {

// A write gives what it changes a revision above all earlier ones in the
// catalog, so a name never has the same revision twice.
using Revision = uint64_t;

struct StoredOntology {
  std::string name;
  Revision revision = 0;
  std::shared_ptr<const Ontology> ontology;
};

// What queries on a dataset get where they do not say.
struct DatasetDefaults {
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
  DatasetDefaults defaults = {};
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

  Revision revision = 0;
  std::map<std::string, StoredOntology, std::less<>> ontologies;
  std::map<std::string, StoredDataset, std::less<>> datasets;
};

// What a write is aimed at.
struct WriteTarget {
  std::string name;
  // If set, the write fails with ABORTED unless this is the current revision; 0
  // stands for "does not exist".
  std::optional<Revision> expected_revision = {};
};

// Names are 1 to 128 letters, digits, '.', '_' and '-', and start with a letter
// or digit, so that they are safe in URLs, metrics and logs.
absl::Status CheckName(std::string_view name);

// The named ontologies and datasets. Thread-safe. A write happens whole or not
// at all, and is visible when it returns; readers never wait for one.
class Catalog {
 public:
  // A dataset after a write, and how many of its graphs the write replaced or
  // removed.
  struct Written {
    StoredDataset dataset;
    uint64_t displaced = 0;
  };

  Catalog();

  std::shared_ptr<const Snapshot> Read() const;

  const CacheStats& cache_stats() const { return *stats_; }

  // One for all datasets, and for graphs that are in none.
  const std::shared_ptr<PropertyCache>& property_cache() const {
    return property_cache_;
  }

  // Datasets that use an ontology of this name move to the new one with it.
  absl::StatusOr<StoredOntology> PutOntology(
      const WriteTarget& target, std::shared_ptr<const Ontology> ontology,
      const Context& context);

  // Fails while a dataset uses it.
  absl::Status DeleteOntology(const WriteTarget& target,
                              const Context& context);

  // Creates or replaces a dataset. `ontology` is a name, or empty.
  absl::StatusOr<Written> PutDataset(const WriteTarget& target,
                                     std::string_view ontology, Batch batch,
                                     const Context& context);

  // Adds graphs, in place of any that have their ids.
  absl::StatusOr<Written> AddGraphs(const WriteTarget& target, Batch batch,
                                    const Context& context);

  // An id that is not there is an error unless `allow_missing`.
  absl::StatusOr<Written> RemoveGraphs(const WriteTarget& target,
                                       std::vector<std::string> ids,
                                       bool allow_missing,
                                       const Context& context);

  absl::StatusOr<StoredDataset> SetDefaults(const WriteTarget& target,
                                            const DatasetDefaults& defaults,
                                            const Context& context);

  absl::Status DeleteDataset(const WriteTarget& target, const Context& context);

 private:
  // Publishes what `edit` makes of a copy of the snapshot, if it succeeds.
  absl::Status Write(const Context& context,
                     absl::FunctionRef<absl::Status(Snapshot&)> edit);

  std::shared_ptr<CacheStats> stats_ = std::make_shared<CacheStats>();
  std::shared_ptr<PropertyCache> property_cache_;
  std::mutex write_mutex_;
  mutable std::mutex snapshot_mutex_;  // Held only to copy the pointer.
  std::shared_ptr<const Snapshot> snapshot_ = std::make_shared<Snapshot>();
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_STORE_CATALOG_H_
