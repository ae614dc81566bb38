#ifndef GRAPHKIN_CORE_STORE_CATALOG_H_
#define GRAPHKIN_CORE_STORE_CATALOG_H_

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/store/batch.h"
#include "core/store/snapshot.h"

namespace graphkin {

// What a write is aimed at.
struct WriteTarget {
  std::string name;
  // If set, the write fails with ABORTED unless this is the current revision; 0
  // stands for "does not exist".
  std::optional<Revision> expected_revision = {};
};

// All that a catalog holds, as it comes back from a store or a backup.
struct CatalogImage {
  struct Dataset {
    Revision revision = 0;
    std::string ontology = {};  // Empty, or one of `ontologies`.
    bool directed = true;
    DatasetDefaults defaults = {};
    Batch graphs = {};
  };

  Revision revision = 0;
  std::map<std::string, StoredOntology, std::less<>> ontologies;
  std::map<std::string, Dataset, std::less<>> datasets;
};

// Keeps a catalog's writes beyond the life of the process.
class Journal {
 public:
  virtual ~Journal() = default;

  // Stores the step from `before` to `after`, whole or not at all. `touched`
  // are the ids that were added to or removed from the one dataset that changed
  // without being put anew. Calls come one at a time.
  virtual absl::Status Commit(const Snapshot& before, const Snapshot& after,
                              std::span<const std::string> touched,
                              const Context& context) = 0;
};

struct CatalogLimits {
  // A write that would grow Snapshot::Bytes past this fails.
  uint64_t max_stored_bytes = std::numeric_limits<uint64_t>::max();
  size_t max_cache_bytes = size_t{512} << 20;
};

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

  explicit Catalog(const CatalogLimits& limits = {});

  // Takes over what `journal` has kept, however large, and from now on commits
  // each write to it before anyone sees that write. Only before the first one.
  void Open(CatalogImage kept, std::unique_ptr<Journal> journal);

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

  // Adds graphs, in place of any that have their ids. It is an error if one of
  // `new_ids` is there.
  absl::StatusOr<Written> AddGraphs(const WriteTarget& target, Batch batch,
                                    const Context& context,
                                    std::span<const std::string> new_ids = {});

  // An id that is not there is an error unless `allow_missing`.
  absl::StatusOr<Written> RemoveGraphs(const WriteTarget& target,
                                       std::vector<std::string> ids,
                                       bool allow_missing,
                                       const Context& context);

  absl::StatusOr<StoredDataset> SetDefaults(const WriteTarget& target,
                                            const DatasetDefaults& defaults,
                                            const Context& context);

  absl::Status DeleteDataset(const WriteTarget& target, const Context& context);

  // Replaces everything; fails if there is anything, unless `discard`. The
  // image's revisions are kept only by a catalog that was never written to.
  absl::StatusOr<std::shared_ptr<const Snapshot>> Restore(
      CatalogImage image, bool discard, const Context& context);

 private:
  // Publishes what `edit` makes of a copy of the snapshot, if it succeeds.
  // `touched` is for the journal.
  absl::Status Write(const Context& context,
                     absl::FunctionRef<absl::Status(Snapshot&)> edit,
                     std::span<const std::string> touched = {});

  Snapshot SnapshotOf(CatalogImage image) const;

  const CatalogLimits limits_;
  std::unique_ptr<Journal> journal_;
  std::shared_ptr<CacheStats> stats_ = std::make_shared<CacheStats>();
  std::shared_ptr<PropertyCache> property_cache_;
  std::timed_mutex write_mutex_;
  mutable std::mutex snapshot_mutex_;  // Held only to copy the pointer.
  std::shared_ptr<const Snapshot> snapshot_ = std::make_shared<Snapshot>();
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_STORE_CATALOG_H_
