#include "tests/benchmarks/workloads.h"

#include <algorithm>
#include <utility>

#include "core/store/revision.h"
#include "fmt/core.h"
#include "tests/support/graphs.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

constexpr uint32_t kAttributes = 40;
constexpr uint32_t kValuesOfEach = 6;

Graph Molecule(Random& random, const std::vector<LabelId>& atoms,
               LabelId bond) {
  std::vector<LabelId> labels = {atoms[0]};
  std::vector<uint32_t> bonds = {0};
  std::vector<Edge> edges;
  const auto join = [&](VertexId a, VertexId b) {
    edges.push_back({a, b, bond});
    ++bonds[a];
    ++bonds[b];
  };
  const auto grow = [&](VertexId from) {
    labels.push_back(random.OneIn(4) ? random.Pick(atoms) : atoms[0]);
    bonds.push_back(0);
    join(from, labels.size() - 1);
    return static_cast<VertexId>(labels.size() - 1);
  };
  for (const uint32_t size = random.Between(12, 45); labels.size() < size;) {
    const VertexId at = random.Below(labels.size());
    if (bonds[at] >= 3) continue;
    const VertexId first = grow(at);
    if (!random.OneIn(4)) continue;
    VertexId last = first;
    for (uint32_t left = random.Between(4, 5); left > 0; --left)
      last = grow(last);
    join(last, first);
  }
  return {false, std::move(labels), std::move(edges)};
}

Graph Record(Random& random, LabelTable& table) {
  std::vector<LabelId> labels = {table.Intern("record")};
  std::vector<Edge> edges;
  const auto hang = [&](VertexId from, const std::string& edge,
                        const std::string& end) {
    edges.push_back(
        {from, static_cast<VertexId>(labels.size()), table.Intern(edge)});
    labels.push_back(table.Intern(end));
  };
  VertexId section = 0;
  for (uint32_t a = 0; a < kAttributes; ++a) {
    if (a % 8 == 0) {
      section = labels.size();
      hang(0, "has", fmt::format("section{}", a));
    }
    if (random.OneIn(4)) continue;
    const uint32_t value = random.Below(random.Between(1, kValuesOfEach));
    hang(section, fmt::format("attribute{}", a),
         fmt::format("value{}.{}", a, value));
  }
  return {true, std::move(labels), std::move(edges)};
}

}  // namespace

Workload Molecules(Random& random, size_t count) {
  Workload workload{"generated molecules", LabelTable()};
  const auto atoms =
      InternAll(workload.labels, {"C", "O", "O", "O", "N", "N", "S", "Cl"});
  const LabelId bond = workload.labels.Intern("");
  while (workload.graphs.size() < count) {
    workload.graphs.push_back(Molecule(random, atoms, bond));
  }
  return workload;
}

Workload Records(Random& random, size_t count) {
  std::string links;
  for (uint32_t a = 0; a < kAttributes; ++a) {
    for (uint32_t v = 0; v < kValuesOfEach; ++v) {
      links += fmt::format("value{0}.{1}<group{0}.{2} group{0}.{2}<kind{0} ", a,
                           v, v / 2);
    }
  }
  Workload workload{"generated trees, ordered",
                    LabelTable(ParseOntology(links))};
  while (workload.graphs.size() < count) {
    workload.graphs.push_back(Record(random, workload.labels));
  }
  return workload;
}

Workload PublicSet(const std::string& name, bool ordered) {
  Workload workload{ordered ? name + ", ordered" : name,
                    LabelTable(ordered ? LoadOntology(name) : nullptr)};
  for (const GraphRecord& record : LoadGraphs(name)) {
    workload.graphs.push_back(FromRecord(record, workload.labels));
  }
  return workload;
}

std::shared_ptr<const Corpus> CorpusOf(const Workload& workload) {
  Change change{.directed = workload.graphs[0].directed()};
  for (const Graph& graph : workload.graphs) {
    change.upserts.push_back(ToRecord(graph, workload.labels,
                                      {std::to_string(change.upserts.size())}));
  }
  return Revise(
      Corpus(workload.labels.Fork(), true, {}, std::make_shared<CacheStats>()),
      std::move(change));
}

std::vector<Graph> Variations(Random& random, const std::vector<Graph>& graphs,
                              size_t count) {
  std::vector<Graph> copies;
  while (copies.size() < count) {
    const Graph& source = graphs[random.Below(graphs.size())];
    std::vector<LabelId> labels(source.labels().begin(), source.labels().end());
    std::vector<Edge> edges(source.edges().begin(), source.edges().end());
    for (uint32_t edits = random.Between(1, 3); edits > 0; --edits) {
      const VertexId v = random.Below(labels.size());
      const LabelId label =
          random.Pick(graphs[random.Below(graphs.size())].labels());
      if (edges.empty() || random.OneIn(2)) {
        labels[v] = label;
        continue;
      }
      edges.push_back(
          {v, static_cast<VertexId>(labels.size()), random.Pick(edges).label});
      labels.push_back(label);
    }
    copies.emplace_back(source.directed(), std::move(labels), std::move(edges));
  }
  return copies;
}

std::vector<Graph> Patterns(Random& random, const Workload& workload,
                            size_t count) {
  const LabelOrder order(workload.labels, LabelOrder::Star::kOrdinary);
  std::vector<Graph> patterns;
  while (patterns.size() < count) {
    const uint32_t edges = 4 << patterns.size() % 3;
    const Graph piece = RandomPiece(
        random, workload.graphs[random.Below(workload.graphs.size())], edges);
    if (piece.edge_count() < edges) continue;
    patterns.push_back(WithRaisedLabels(random, piece, order, 3));
  }
  return patterns;
}

}  // namespace graphkin
