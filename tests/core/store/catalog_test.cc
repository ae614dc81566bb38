#include "core/store/catalog.h"

#include <atomic>
#include <map>
#include <string>
#include <thread>
#include <vector>

#include "core/base/thread_pool.h"
#include "core/search/fragment_search.h"
#include "core/search/pattern_search.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

using absl::StatusCode;

// `count` graphs with the ids `first` and up.
Batch BatchOf(std::string_view graph, size_t first, size_t count,
              const std::string& class_name = "") {
  LabelTable table;
  const Graph parsed = ParseGraph(graph, table);
  Batch batch;
  for (size_t id = first; id < first + count; ++id) {
    EXPECT_OK(
        batch.Add(ToRecord(parsed, table, {std::to_string(id), class_name})));
  }
  return batch;
}

size_t CountMatches(const Corpus& corpus, std::string_view pattern,
                    const Context& context = {}) {
  LabelTable labels = corpus.labels().Fork();
  const Graph graph = ParseGraph(pattern, labels);
  return PatternSearch::Create(corpus, {}, context)
      ->Match(graph, labels, {{}, 1000}, context)
      ->subsumed.size();
}

class CatalogTest : public testing::Test {
 protected:
  StoredDataset Current() { return *catalog.Read()->Dataset("set").value(); }

  Catalog catalog;
  const WriteTarget set{"set"};
};

TEST_F(CatalogTest, AgreesWithAMapUnderRandomWrites) {
  Random random(1);
  std::map<std::string, std::string> model;
  ASSERT_OK(catalog.PutDataset(set, "", {}, {}));
  for (int round = 0; round < 400; ++round) {
    const size_t first = random.Below(300);
    const size_t count = random.OneIn(10) ? 100 : random.Below(5);
    const bool adds = !random.OneIn(3);
    std::vector<std::string> ids;
    size_t present = 0;
    for (size_t id = first; id < first + count; ++id) {
      present += model.erase(ids.emplace_back(std::to_string(id)));
      if (adds) model[ids.back()] = std::to_string(round);
    }
    const auto written =
        adds ? catalog.AddGraphs(
                   set,
                   BatchOf("a b; 0>1", first, count, std::to_string(round)), {})
             : catalog.RemoveGraphs(set, ids, true, {});
    ASSERT_EQ(written->displaced, present);
    ASSERT_EQ(written->dataset.vertices, 2 * model.size());
    std::map<std::string, std::string> stored;
    for (const GraphRecord* graph : written->dataset.corpus->Graphs()) {
      ASSERT_TRUE(stored.emplace(graph->id(), graph->class_name()).second);
    }
    ASSERT_EQ(stored, model);
    ASSERT_LT(written->dataset.corpus->parts().size(), 16);
  }
}

TEST_F(CatalogTest, SmallWritesIndexLittle) {
  ASSERT_OK(catalog.PutDataset(set, "", BatchOf("a", 0, 5000), {}));
  EXPECT_EQ(CountMatches(*Current().corpus, "a"), 5000);
  for (size_t i = 0; i < 100; ++i) {
    ASSERT_OK(catalog.AddGraphs(set, BatchOf("b", i, 1), {}));
    ASSERT_EQ(CountMatches(*Current().corpus, "a"), 4999 - i);
  }
  EXPECT_LT(catalog.cache_stats().indexed_graphs, 5000 + 100 * 7);
}

TEST_F(CatalogTest, AFailedWriteChangesNothing) {
  ASSERT_OK(catalog.PutDataset(set, "", BatchOf("a b; 0>1", 0, 3), {}));
  const auto before = catalog.Read();
  Cancellation cancelled;
  cancelled.Cancel();
  EXPECT_TRUE(IsInvalid(catalog.AddGraphs(set, BatchOf("a b; 0-1", 5, 1), {}),
                        "--undirected"));
  EXPECT_TRUE(Fails(catalog.RemoveGraphs(set, {"1", "9"}, false, {}),
                    StatusCode::kNotFound, "\"9\""));
  EXPECT_TRUE(Fails(catalog.PutDataset(set, "none", {}, {}),
                    StatusCode::kNotFound, "ontology"));
  EXPECT_TRUE(Fails(catalog.PutDataset({"set", 0}, "", {}, {}),
                    StatusCode::kAborted, "revision"));
  EXPECT_TRUE(Fails(catalog.DeleteDataset(set, {nullptr, &cancelled}),
                    StatusCode::kCancelled));
  EXPECT_TRUE(IsInvalid(catalog.PutDataset({"a/b"}, "", {}, {}), "valid name"));
  EXPECT_EQ(catalog.Read(), before);
}

TEST_F(CatalogTest, ANameNeverHasARevisionTwice) {
  const Revision first =
      catalog.PutDataset({"set", 0}, "", {}, {})->dataset.revision;
  ASSERT_OK(catalog.DeleteDataset({"set", first}, {}));
  EXPECT_GT(catalog.PutDataset({"set", 0}, "", {}, {})->dataset.revision,
            first);
}

TEST_F(CatalogTest, DatasetsMoveWithTheirOntology) {
  ASSERT_OK(catalog.PutOntology({"terms"}, ParseOntology("bat<bird"), {}));
  ASSERT_OK(catalog.PutDataset(set, "terms", BatchOf("bat", 0, 3), {}));
  const StoredDataset before = Current();
  EXPECT_EQ(CountMatches(*before.corpus, "bird"), 3);
  ASSERT_OK(catalog.PutOntology({"terms"}, Animals(), {}));
  EXPECT_GT(Current().revision, before.revision);
  EXPECT_EQ(CountMatches(*Current().corpus, "bird"), 0);
  EXPECT_EQ(CountMatches(*Current().corpus, "mammal"), 3);
  EXPECT_EQ(CountMatches(*before.corpus, "bird"), 3);
  EXPECT_TRUE(Fails(catalog.DeleteOntology({"terms"}, {}),
                    StatusCode::kFailedPrecondition, "in use"));
}

// Each write relabels all of the first 20 graphs, so a reader that saw two
// revisions at once, or a stale index, would find only some of them.
TEST_F(CatalogTest, ReadersSeeOneRevisionWhileOthersWrite) {
  ASSERT_OK(catalog.PutDataset(set, "", BatchOf("old", 0, 600, "x"), {}));
  ASSERT_OK(catalog.AddGraphs(set, BatchOf("first", 0, 20, "first"), {}));
  ThreadPool pool(2, 0);
  const Context context{&pool};
  std::atomic<bool> writing = true;
  const auto read = [&] {
    do {
      const auto corpus = Current().corpus;
      const std::string label(corpus->Find("0")->class_name());
      ASSERT_EQ(CountMatches(*corpus, label, context), 20);
      LabelTable labels = corpus->labels().Fork();
      const Graph query = ParseGraph(label, labels);
      const auto hits =
          FragmentSearch::Create(*corpus, Weighting::kGain, {}, context)
              ->TopK(*FragmentFeatures(labels).Of(query, {}), {50, 1}, context);
      ASSERT_EQ(hits->size(), 20);
    } while (writing);
  };
  const auto write = [&](const std::string& prefix) {
    for (int i = 0; i < 100; ++i) {
      const std::string label = prefix + std::to_string(i);
      EXPECT_OK(catalog.AddGraphs(set, BatchOf(label, 0, 20, label), context));
    }
  };
  const std::array readers = {std::jthread(read), std::jthread(read)};
  {
    const std::array writers = {std::jthread(write, "a"),
                                std::jthread(write, "b")};
  }
  writing = false;
}

TEST(CatalogLabels, ForgetsThoseOfGraphsThatAreGone) {
  Catalog catalog;
  ASSERT_OK(catalog.PutDataset({"set"}, "", BatchOf("kept", 1, 1), {}));
  constexpr int kWrites = 1000;
  for (int i = 0; i < kWrites; ++i) {
    const std::string label = std::string(2000, 'x') + std::to_string(i);
    ASSERT_OK(catalog.AddGraphs({"set"}, BatchOf(label, 0, 1), {}));
  }
  const auto corpus = catalog.Read()->Dataset("set").value()->corpus;
  EXPECT_LT(corpus->labels().size(), kWrites / 4);
  EXPECT_EQ(corpus->size(), 2);
  EXPECT_EQ(CountMatches(*corpus, "kept"), 1);
}

}  // namespace
}  // namespace graphkin
