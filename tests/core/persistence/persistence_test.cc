#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <sstream>
#include <string>

#include "core/base/files.h"
#include "core/persistence/backup.h"
#include "core/persistence/data_folder.h"
#include "core/persistence/sqlite.h"
#include "tests/support/random_corpus.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

namespace fs = std::filesystem;
using absl::StatusCode;

// All that users can see of a catalog, by none of the code that stores it.
std::string Dump(const Catalog& catalog) {
  const auto snapshot = catalog.Read();
  std::ostringstream out;
  out << "revision " << snapshot->revision << " bytes " << snapshot->Bytes()
      << '\n';
  for (const auto& [name, stored] : snapshot->ontologies) {
    out << "ontology " << name << '@' << stored.revision << '\n';
    for (const auto& [label, parents, title, synonyms] :
         stored.ontology->terms()) {
      out << "  " << label << " (" << title << ')';
      for (const std::string& parent : parents) out << " <" << parent;
      for (const std::string& synonym : synonyms) out << " =" << synonym;
      out << '\n';
    }
  }
  for (const auto& [name, set] : snapshot->datasets) {
    const auto [measure, weighting, k] = set.defaults;
    out << fmt::format(
        "dataset {}@{} under ({}) directed {} size {}+{} defaults {} {} {}\n",
        name, set.revision, set.ontology, set.corpus->directed(), set.vertices,
        set.edges, static_cast<int>(measure), static_cast<int>(weighting), k);
    auto graphs = set.corpus->Graphs();
    SortById(graphs);
    for (const GraphRecord* graph : graphs) {
      out << "  " << graph->id() << " (" << graph->class_name() << ") "
          << (graph->directed() ? "says" : "follows");
      for (const auto& [key, value] : graph->Metadata())
        out << ' ' << key << '=' << value;
      const auto [labels, ids, vertex_labels, edges] = graph->Unpack();
      for (size_t v = 0; v < ids.size(); ++v)
        out << ' ' << ids[v] << ':' << labels[vertex_labels[v]];
      for (const Edge& e : edges)
        out << ' ' << e.source << '>' << e.target << ':' << labels[e.label];
      out << '\n';
    }
  }
  return out.str();
}

Batch SomeGraphs(Random& random) {
  Batch batch;
  for (GraphRecord& graph : RandomRecords(random, 12)) {
    if (random.OneIn(2)) continue;
    EXPECT_OK(batch.Add(std::move(graph)));
  }
  return batch;
}

std::string BackupOf(const Catalog& catalog, size_t piece = 1000) {
  std::string bytes;
  for (BackupWriter writer(catalog.Read()); !writer.done();)
    bytes += writer.Next(piece);
  return bytes;
}

absl::Status RestoreInto(Catalog& catalog, std::string_view bytes,
                         size_t piece = 1000) {
  BackupReader reader;
  for (size_t at = 0; at < bytes.size(); at += piece) {
    GK_RETURN_IF_ERROR(reader.Read(bytes.substr(at, piece), {}));
  }
  GK_ASSIGN_OR_RETURN(CatalogImage image, std::move(reader).Finish());
  return catalog.Restore(std::move(image), true, {}).status();
}

// Many of these fail, and must then leave no trace.
absl::Status WriteAtRandom(Random& random, Catalog& catalog) {
  const WriteTarget target{random.Pick(std::array{"a", "b"})};
  switch (random.Below(12)) {
    case 0:
      return catalog
          .PutOntology(target,
                       random.OneIn(2) ? Animals() : ParseOntology("bat<dog"),
                       {})
          .status();
    case 1:
      return catalog.DeleteOntology(target, {});
    case 2:
    case 3:
      return catalog
          .PutDataset(target, random.Pick(std::array{"", "a", "b"}),
                      SomeGraphs(random), {})
          .status();
    case 4:
      return catalog.DeleteDataset(target, {});
    case 5:
      return catalog
          .SetDefaults(
              target,
              {Measure::kProperties, Weighting::kGain, random.Between(1, 9)},
              {})
          .status();
    case 6:
      return RestoreInto(catalog, BackupOf(catalog));
    case 7:
    case 8:
      return catalog
          .RemoveGraphs(target, {"g1", "g5", "g7"}, random.OneIn(2), {})
          .status();
    default:
      return catalog.AddGraphs(target, SomeGraphs(random), {}).status();
  }
}

class PersistenceTest : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(folder); }

  absl::Status Reopen(const CatalogLimits& limits = {}) {
    catalog = std::make_unique<Catalog>(limits);
    return OpenDataFolder(folder, *catalog, {});
  }

  // Leaves a closed folder, and returns what it holds.
  std::string Fill() {
    EXPECT_OK(Reopen());
    EXPECT_OK(catalog->PutOntology({"a"}, Animals(), {}));
    EXPECT_OK(catalog->PutDataset({"set"}, "a", SomeGraphs(random), {}));
    return Dump(*std::exchange(catalog, nullptr));
  }

  void ExpectRefused(StatusCode code, std::string_view words) {
    const auto files = [&] {
      std::map<std::string, std::string> all;
      for (const auto& entry : fs::directory_iterator(folder))
        all[entry.path()] = ReadSmallFile(entry.path()).value();
      return all;
    };
    const auto before = files();
    Catalog other;
    EXPECT_TRUE(Fails(OpenDataFolder(folder, other, {}), code, words));
    EXPECT_TRUE(files() == before) << "the folder was changed";
  }

  void Tamper(const std::string& sql) {
    ASSERT_OK(Sqlite::Open(file)->Script(sql));
  }

  const fs::path folder = fs::path(testing::TempDir()) /
                          fmt::format("graphkin-persistence-{}", getpid());
  const std::string file = folder / "graphkin.sqlite";
  Random random{5};
  std::unique_ptr<Catalog> catalog;
};

TEST_F(PersistenceTest, GivesBackWhatAnyWritesLeft) {
  ASSERT_OK(Reopen());
  int stored = 0;
  for (int step = 0; step < 200; ++step) {
    stored += WriteAtRandom(random, *catalog).ok() ? 1 : 0;
    if (!random.OneIn(5)) continue;
    const std::string before = Dump(*catalog);
    const std::string backup = BackupOf(*catalog, random.Between(1, 300));
    Catalog copy;
    ASSERT_OK(RestoreInto(copy, backup, random.Between(1, 300)));
    ASSERT_EQ(Dump(copy), before);
    ASSERT_OK(Reopen());
    ASSERT_EQ(Dump(*catalog), before);
    ASSERT_EQ(BackupOf(*catalog), backup);
  }
  EXPECT_GT(stored, 100);
}

TEST_F(PersistenceTest, OpensTheSamplesOfEveryVersion) {
  for (uint64_t version = 1; version <= kStoredFormatVersion; ++version) {
    const fs::path sample =
        fs::path(GRAPHKIN_STORED_SAMPLES) / fmt::format("v{}", version);
    const std::string expected = ReadSmallFile(sample / "contents.txt").value();
    fs::remove_all(folder);
    fs::copy(sample / "data", folder);
    ASSERT_OK(Reopen());
    EXPECT_EQ(Dump(*catalog), expected);
    EXPECT_OK(catalog->RemoveGraphs({"pets"}, {"chase"}, false, {}));
    EXPECT_OK(Reopen());
    Catalog restored;
    ASSERT_OK(
        RestoreInto(restored, ReadSmallFile(sample / "all.backup").value()));
    EXPECT_EQ(Dump(restored), expected);
  }
}

TEST_F(PersistenceTest, RefusesAFolderThatIsInUse) {
  ASSERT_OK(Reopen());
  Catalog other;
  EXPECT_TRUE(Fails(OpenDataFolder(folder, other, {}),
                    StatusCode::kFailedPrecondition, "in use"));
}

TEST_F(PersistenceTest, RefusesANewerVersion) {
  Fill();
  Tamper("PRAGMA user_version = 2");
  ExpectRefused(StatusCode::kFailedPrecondition, "newer graphkin");
  Catalog empty;
  EXPECT_TRUE(Fails(RestoreInto(empty, "graphkin backup\n\x01\x02"),
                    StatusCode::kFailedPrecondition, "newer graphkin"));
}

TEST_F(PersistenceTest, RefusesRowsThatWereChangedOrLost) {
  const std::string one = " WHERE id = (SELECT max(id) FROM entries)";
  for (const auto& [sql, words] : std::map<std::string, std::string>{
           {"DELETE FROM entries" + one, "missing"},
           {"DELETE FROM entries WHERE kind = 4", "missing"},
           {"UPDATE entries SET value = value || 'x'" + one, "dataset \"set\""},
           {"UPDATE entries SET id = x'7a'" + one, "wrong key"},
           {"DROP TABLE entries", "damaged"},
           {"PRAGMA application_id = 7", "not a graphkin store"}}) {
    fs::remove_all(folder);
    Fill();
    Tamper(sql);
    ExpectRefused(StatusCode::kDataLoss, words);
  }
}

TEST_F(PersistenceTest, RefusesAFileThatWasCutOrLost) {
  Fill();
  for (const size_t size :
       {fs::file_size(file) - 8192, size_t{50}, size_t{0}}) {
    fs::resize_file(file, size);
    ExpectRefused(StatusCode::kDataLoss, "graphkin.sqlite");
  }
  fs::rename(file, file + "-wal");
  ExpectRefused(StatusCode::kDataLoss, "missing");
}

TEST_F(PersistenceTest, NeverMisreadsAChangedByte) {
  const std::string contents = Fill();
  const std::string whole = ReadSmallFile(file).value();
  int refused = 0;
  for (size_t at = 0; at < whole.size(); ++at) {
    if (whole[at] == 0 || !random.OneIn(8)) continue;
    std::string changed = whole;
    changed[at] = static_cast<char>(changed[at] ^ (1 << random.Below(8)));
    fs::remove(file + "-wal");
    std::ofstream(file) << changed;
    if (Reopen().ok()) {
      ASSERT_EQ(Dump(*catalog), contents) << "byte " << at;
    } else {
      ++refused;
    }
    catalog.reset();
  }
  EXPECT_GT(refused, 50);
}

TEST_F(PersistenceTest, RefusesABackupWithAnyByteChangedOrLost) {
  Fill();
  ASSERT_OK(Reopen());
  const std::string whole = BackupOf(*catalog);
  Catalog other;
  for (size_t at = 0; at < whole.size(); ++at) {
    std::string changed = whole;
    changed[at] = static_cast<char>(changed[at] ^ (1 << random.Below(7)));
    EXPECT_FALSE(RestoreInto(other, changed).ok()) << "byte " << at;
    EXPECT_FALSE(RestoreInto(other, whole.substr(0, at)).ok()) << "byte " << at;
  }
  EXPECT_TRUE(Fails(RestoreInto(other, whole + "x"), StatusCode::kDataLoss,
                    "after its last"));
  EXPECT_EQ(other.Read()->revision, 0);
}

TEST_F(PersistenceTest, OpensMoreThanItsLimitButLetsItOnlyShrink) {
  const std::string contents = Fill();
  ASSERT_OK(Reopen({.max_stored_bytes = 10}));
  EXPECT_TRUE(Fails(catalog->PutOntology({"b"}, Animals(), {}),
                    StatusCode::kResourceExhausted, "--max-stored-bytes"));
  EXPECT_EQ(Dump(*catalog), contents);
  EXPECT_OK(catalog->DeleteDataset({"set"}, {}));
}

TEST_F(PersistenceTest, GivesNoNameAnOldRevisionInARestore) {
  Fill();
  ASSERT_OK(Reopen());
  const std::string backup = BackupOf(*catalog);
  const Revision seen =
      catalog->AddGraphs({"set"}, SomeGraphs(random), {})->dataset.revision;
  ASSERT_OK(RestoreInto(*catalog, backup));
  EXPECT_GT(catalog->Read()->datasets.at("set").revision, seen);
}

}  // namespace
}  // namespace graphkin
