#include "core/persistence/database.h"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <vector>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/persistence/image_builder.h"
#include "core/store/encoding.h"

namespace graphkin {
namespace {

using Kind = Entry::Kind;

constexpr int64_t kApplicationId = 0x474b494e;  // "GKIN".

constexpr std::string_view kSchema = R"(
  PRAGMA page_size = 8192;
  PRAGMA auto_vacuum = FULL;
  PRAGMA application_id = {};
  PRAGMA user_version = {};
  CREATE TABLE entries (
    kind INTEGER NOT NULL, name BLOB NOT NULL, id BLOB NOT NULL,
    hash INTEGER NOT NULL, value BLOB NOT NULL,
    PRIMARY KEY (kind, name, id)) WITHOUT ROWID;)";

// With one process there is no need for a shared-memory file. This must be said
// before the first read.
constexpr const char* kBeforeReading = R"(
  PRAGMA locking_mode = EXCLUSIVE;
  PRAGMA cell_size_check = ON;)";

constexpr const char* kBeforeWriting = R"(
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = FULL;
  PRAGMA journal_size_limit = 16777216;
  PRAGMA secure_delete = OFF;
  PRAGMA temp_store = MEMORY;)";

int64_t Column(Kind kind) { return static_cast<int64_t>(kind); }

// What `map` has under `name`, or null.
template <typename Map>
const typename Map::mapped_type* Named(const Map& map,
                                       const std::string& name) {
  const auto found = map.find(name);
  return found == map.end() ? nullptr : &found->second;
}

}  // namespace

absl::Status Database::Create(const std::string& path) {
  GK_ASSIGN_OR_RETURN(Sqlite sqlite, Sqlite::Open(path));
  GK_RETURN_IF_ERROR(sqlite.Script(
      fmt::format(kSchema, kApplicationId, kStoredFormatVersion)));
  return Database(std::move(sqlite)).WriteSeal(0);
}

absl::StatusOr<std::unique_ptr<Database>> Database::Open(
    const std::string& path, Revision acknowledged, CatalogImage& image,
    const Context& context) {
  // Reading makes an empty log where there is none, which closing then removes.
  const bool has_log = std::filesystem::exists(path + "-wal");
  if (std::filesystem::is_empty(path))
    return absl::DataLossError("it is damaged: it is empty");
  GK_ASSIGN_OR_RETURN(Sqlite sqlite, Sqlite::Open(path));
  sqlite.SetCheckpointOnClose(!has_log);
  std::unique_ptr<Database> database(new Database(std::move(sqlite)));
  GK_RETURN_IF_ERROR(database->sqlite_.Script(kBeforeReading));
  GK_RETURN_IF_ERROR(database->CheckFile());
  GK_ASSIGN_OR_RETURN(image, database->Load(context));
  if (image.revision < acknowledged) {
    return absl::DataLossError(fmt::format(
        "it is damaged: it ends at revision {}, but {} was acknowledged; to go "
        "on without the last writes, delete graphkin.revision",
        image.revision, acknowledged));
  }
  database->sqlite_.SetCheckpointOnClose(true);
  GK_RETURN_IF_ERROR(database->sqlite_.Script(kBeforeWriting));
  return database;
}

absl::Status Database::CheckFile() {
  GK_ASSIGN_OR_RETURN(const int64_t id,
                      sqlite_.Integer("PRAGMA application_id"));
  if (id != kApplicationId)
    return absl::DataLossError("it is not a graphkin store");
  GK_ASSIGN_OR_RETURN(const int64_t version,
                      sqlite_.Integer("PRAGMA user_version"));
  GK_RETURN_IF_ERROR(CheckFormatVersion(static_cast<uint32_t>(version)));
  return sqlite_.Query("PRAGMA quick_check(1)", {}, [](const Sqlite::Row& row) {
    if (row.Bytes(0) == "ok") return absl::OkStatus();
    return absl::DataLossError("it is damaged: " + Printable(row.Bytes(0)));
  });
}

absl::StatusOr<CatalogImage> Database::Load(const Context& context) {
  ImageBuilder builder;
  const auto add = [&](const Sqlite::Row& row) {
    Entry entry{static_cast<Kind>(row.Integer(0)), std::string(row.Bytes(1)),
                std::string(row.Bytes(4))};
    // The hash does not cover the key, by which later writes find the row.
    if (row.Bytes(2) !=
        (entry.kind == Kind::kGraph ? Decoder(entry.value).Text() : "")) {
      return absl::DataLossError(
          fmt::format("it is damaged: an entry of {} has the wrong key",
                      Quote(entry.name)));
    }
    return builder.Add(std::move(entry), row.Integer(3), context);
  };
  GK_RETURN_IF_ERROR(sqlite_.Query(
      "SELECT kind, name, id, hash, value FROM entries ORDER BY kind, name, id",
      {}, add));
  checksum_ = builder.checksum();
  return std::move(builder).Finish();
}

absl::Status Database::Commit(const Snapshot& before, const Snapshot& after,
                              std::span<const std::string> touched,
                              const Context& context) {
  const uint64_t committed = checksum_;
  absl::Status status = CatchExceptions([&] {
    GK_RETURN_IF_ERROR(sqlite_.Run("BEGIN IMMEDIATE"));
    GK_RETURN_IF_ERROR(WriteOntologies(before, after));
    GK_RETURN_IF_ERROR(WriteDatasets(before, after, touched, context));
    GK_RETURN_IF_ERROR(WriteSeal(after.revision));
    return sqlite_.Run("COMMIT");
  });
  if (!status.ok()) {
    // After some errors, SQLite has rolled back already.
    sqlite_.Run("ROLLBACK").IgnoreError();
    // Gives back the room that the attempt took, for smaller writes.
    sqlite_.Run("PRAGMA wal_checkpoint(TRUNCATE)").IgnoreError();
    checksum_ = committed;
  }
  return status;
}

absl::Status Database::WriteOntologies(const Snapshot& before,
                                       const Snapshot& after) {
  for (const auto& [name, old] : before.ontologies) {
    if (!after.ontologies.contains(name))
      GK_RETURN_IF_ERROR(Erase(Kind::kOntology, name));
  }
  for (const auto& [name, ontology] : after.ontologies) {
    const StoredOntology* old = Named(before.ontologies, name);
    if (old != nullptr && old->revision == ontology.revision) continue;
    GK_RETURN_IF_ERROR(Erase(Kind::kOntology, name));
    GK_RETURN_IF_ERROR(Insert(OntologyEntry(ontology)));
  }
  return absl::OkStatus();
}

absl::Status Database::WriteDatasets(const Snapshot& before,
                                     const Snapshot& after,
                                     std::span<const std::string> touched,
                                     const Context& context) {
  for (const auto& [name, old] : before.datasets) {
    if (after.datasets.contains(name)) continue;
    GK_RETURN_IF_ERROR(Erase(Kind::kDataset, name));
    GK_RETURN_IF_ERROR(EraseGraphs(name));
  }
  for (const auto& [name, dataset] : after.datasets) {
    const StoredDataset* old = Named(before.datasets, name);
    if (old != nullptr && old->revision == dataset.revision) continue;
    GK_RETURN_IF_ERROR(Erase(Kind::kDataset, name));
    GK_RETURN_IF_ERROR(Insert(DatasetEntry(dataset)));
    GK_RETURN_IF_ERROR(old != nullptr && old->put_at == dataset.put_at
                           ? WriteGraphs(dataset, touched, context)
                           : WriteAllGraphs(dataset, context));
  }
  return absl::OkStatus();
}

absl::Status Database::WriteAllGraphs(const StoredDataset& dataset,
                                      const Context& context) {
  GK_RETURN_IF_ERROR(EraseGraphs(dataset.name));
  std::vector<const GraphRecord*> graphs = dataset.corpus->Graphs();
  SortById(graphs);  // In the table's order, each page is written once.
  for (const GraphRecord* graph : graphs) {
    GK_RETURN_IF_ERROR(context.Check());
    GK_RETURN_IF_ERROR(Insert(GraphEntry(dataset, *graph), graph->id()));
  }
  return absl::OkStatus();
}

absl::Status Database::WriteGraphs(const StoredDataset& dataset,
                                   std::span<const std::string> ids,
                                   const Context& context) {
  std::vector<std::string_view> sorted(ids.begin(), ids.end());
  std::ranges::sort(sorted);
  for (const std::string_view id : sorted) {
    GK_RETURN_IF_ERROR(context.Check());
    GK_RETURN_IF_ERROR(Erase(Kind::kGraph, dataset.name, id));
    if (const GraphRecord* graph = dataset.corpus->Find(id)) {
      GK_RETURN_IF_ERROR(Insert(GraphEntry(dataset, *graph), id));
    }
  }
  return absl::OkStatus();
}

absl::Status Database::WriteSeal(Revision revision) {
  const Entry seal = SealEntry({revision, checksum_});
  return sqlite_.Run(
      "REPLACE INTO entries VALUES (?, x'', x'', ?, ?)",
      {Column(seal.kind), static_cast<int64_t>(seal.Hash()), seal.value});
}

absl::Status Database::Insert(const Entry& entry, std::string_view id) {
  const uint64_t hash = entry.Hash();
  checksum_ += hash;
  return sqlite_.Run("INSERT INTO entries VALUES (?, ?, ?, ?, ?)",
                     {Column(entry.kind), entry.name, id,
                      static_cast<int64_t>(hash), entry.value});
}

absl::Status Database::Erase(Kind kind, std::string_view name,
                             std::string_view id) {
  return sqlite_.Query(
      "DELETE FROM entries WHERE kind = ? AND name = ? AND id = ? RETURNING "
      "hash",
      {Column(kind), name, id}, std::bind_front(&Database::Subtract, this));
}

absl::Status Database::EraseGraphs(std::string_view dataset) {
  return sqlite_.Query(
      "DELETE FROM entries WHERE kind = ? AND name = ? RETURNING hash",
      {Column(Kind::kGraph), dataset},
      std::bind_front(&Database::Subtract, this));
}

absl::Status Database::Subtract(const Sqlite::Row& row) {
  checksum_ -= static_cast<uint64_t>(row.Integer(0));
  return absl::OkStatus();
}

}  // namespace graphkin
