// What a file reads as, in a form that a test can spell out.

#ifndef GRAPHKIN_TESTS_CORE_FORMATS_DOMAINS_SHOWN_H_
#define GRAPHKIN_TESTS_CORE_FORMATS_DOMAINS_SHOWN_H_

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "core/formats/graph_reader.h"
#include "core/lattice/anti_unification.h"
#include "fmt/format.h"
#include "gmock/gmock.h"
#include "tests/support/status.h"

namespace graphkin {

// "a -label- b" for each edge, by the labels of its ends, and then the label of
// each vertex that has no edge.
inline std::vector<std::string> ShownParts(const GraphRecord& graph) {
  const GraphRecord::Contents contents = graph.Unpack();
  std::vector<bool> used(graph.vertex_count());
  const auto vertex = [&](VertexId v) {
    used[v] = true;
    return contents.labels[contents.vertex_labels[v]];
  };
  std::vector<std::string> parts;
  parts.reserve(contents.edges.size());
  for (const auto [source, target, label] : contents.edges) {
    parts.push_back(fmt::format("{} -{}- {}", vertex(source),
                                contents.labels[label], vertex(target)));
  }
  for (VertexId v = 0; v < used.size(); ++v) {
    if (!used[v]) parts.emplace_back(vertex(v));
  }
  return parts;
}

// These throw if the text cannot be read.
inline GraphRecord FirstRecord(std::string name, std::string text,
                               const ReadOptions& options = {}) {
  return ParseGraphs(std::move(name), std::move(text), options)
      .value()
      .graphs.at(0)
      .record;
}

inline std::string FirstShown(std::string name, std::string text,
                              const ReadOptions& options = {}) {
  const auto parts =
      ShownParts(FirstRecord(std::move(name), std::move(text), options));
  return fmt::format("{}", fmt::join(parts, ", "));
}

inline Graph GraphOfRecord(const GraphRecord& record, LabelTable& labels) {
  record.ForEachLabel(
      [&](std::string_view text, uint32_t) { labels.Intern(text); });
  return record.ToGraph(labels, record.directed().value());
}

// The size of the largest anti-unifier.
inline uint64_t CommonSize(const GraphRecord& a, const GraphRecord& b) {
  LabelTable labels;
  const Graph first = GraphOfRecord(a, labels);
  const Graph second = GraphOfRecord(b, labels);
  Budget budget(kDefaultAntiUnificationBudget);
  return AntiUnify(std::array{&first, &second}, labels, {}, budget)
      .value()
      .graphs[0]
      .size;
}

// "id/class key=value" for each graph.
inline std::string ShownHeaders(const GraphFile& file) {
  std::string text;
  for (const SourcedGraph& graph : file.graphs) {
    text += fmt::format("{}/{}", graph.record.id(), graph.record.class_name());
    for (const auto& [key, value] : graph.record.Metadata()) {
      text += fmt::format(" {}={}", key, value);
    }
    text += ';';
  }
  return text;
}

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_CORE_FORMATS_DOMAINS_SHOWN_H_
