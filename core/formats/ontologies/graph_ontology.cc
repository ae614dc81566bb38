#include <optional>
#include <string>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/graph_reader.h"
#include "core/formats/ontologies/ontology_formats.h"
#include "core/formats/table_reader.h"

namespace graphkin {
namespace {

// Why the edges of `graph` may not run from parent to child.
std::optional<std::string> DoubtAboutEdges(const GraphRecord& graph) {
  if (graph.directed() == false) return "the graph is undirected";
  const GraphRecord::Contents contents = graph.Unpack();
  for (const Edge& edge : contents.edges) {
    const std::string_view label = contents.labels[edge.label];
    const std::string key = ColumnKey(label);
    if (key == "isa" || key == "broader" || key.ends_with("subclassof")) {
      return fmt::format("an edge is labeled {}", Quote(label));
    }
  }
  return std::nullopt;
}

void AppendGraphTerms(const GraphRecord& graph, std::vector<Term>& terms) {
  const GraphRecord::Contents contents = graph.Unpack();
  const size_t first = terms.size();
  for (size_t v = 0; v < contents.vertex_ids.size(); ++v) {
    const std::string_view label = contents.labels[contents.vertex_labels[v]];
    terms.push_back(
        {std::string(label.empty() ? contents.vertex_ids[v] : label)});
  }
  for (const Edge& edge : contents.edges) {
    terms[first + edge.target].parents.push_back(
        terms[first + edge.source].label);
  }
}

}  // namespace

absl::StatusOr<OntologyFile> ReadGraphOntology(TextInput input,
                                               std::string_view format) {
  const auto reader =
      ReadGraphs(std::move(input), {.format = std::string(format)});
  OntologyFile file;
  std::optional<std::string> doubt;
  while (true) {
    GK_ASSIGN_OR_RETURN(const auto graph, reader->Next());
    if (!graph) break;
    AppendGraphTerms(graph->record, file.terms);
    if (!doubt) doubt = DoubtAboutEdges(graph->record);
  }
  if (file.terms.empty()) {
    return InvalidArgument("{}: has no vertices", reader->name());
  }
  file.warnings = reader->Warnings();
  if (doubt) {
    file.warnings.push_back(
        fmt::format("{}: {}, but each edge's source is read as the parent",
                    reader->name(), *doubt));
  }
  return file;
}

}  // namespace graphkin
