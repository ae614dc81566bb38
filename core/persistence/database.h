#ifndef GRAPHKIN_CORE_PERSISTENCE_DATABASE_H_
#define GRAPHKIN_CORE_PERSISTENCE_DATABASE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "core/persistence/entry.h"
#include "core/persistence/sqlite.h"

namespace graphkin {

// The entries of a catalog in an SQLite file. Not thread-safe.
class Database {
 public:
  // Makes the file of an empty catalog.
  static absl::Status Create(const std::string& path);

  // Checks all of the file and reads it into `image`. A failure changes
  // nothing. It must reach the revision that is known to be `acknowledged`.
  static absl::StatusOr<std::unique_ptr<Database>> Open(const std::string& path,
                                                        Revision acknowledged,
                                                        CatalogImage& image,
                                                        const Context& context);

  // As Journal::Commit. One transaction, which is on the disk at the return.
  absl::Status Commit(const Snapshot& before, const Snapshot& after,
                      std::span<const std::string> touched,
                      const Context& context);

 private:
  explicit Database(Sqlite sqlite) : sqlite_(std::move(sqlite)) {}

  absl::Status CheckFile();
  absl::StatusOr<CatalogImage> Load(const Context& context);

  absl::Status WriteOntologies(const Snapshot& before, const Snapshot& after);
  absl::Status WriteDatasets(const Snapshot& before, const Snapshot& after,
                             std::span<const std::string> touched,
                             const Context& context);
  absl::Status WriteAllGraphs(const StoredDataset& dataset,
                              const Context& context);
  absl::Status WriteGraphs(const StoredDataset& dataset,
                           std::span<const std::string> ids,
                           const Context& context);
  absl::Status WriteSeal(Revision revision);

  // These keep checksum_ up to date. `id` is a graph's, and otherwise empty.
  absl::Status Insert(const Entry& entry, std::string_view id = {});
  absl::Status Erase(Entry::Kind kind, std::string_view name,
                     std::string_view id = {});
  absl::Status EraseGraphs(std::string_view dataset);
  absl::Status Subtract(const Sqlite::Row& row);

  Sqlite sqlite_;
  uint64_t checksum_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_PERSISTENCE_DATABASE_H_
