#include "tests/support/graphs.h"

#include <sstream>
#include <stdexcept>
#include <utility>
#include <vector>

#include "fmt/core.h"

namespace graphkin {
namespace {

std::vector<std::string> Words(std::string_view text) {
  std::istringstream in{std::string(text)};
  std::vector<std::string> words;
  for (std::string word; in >> word;) words.push_back(word);
  return words;
}

void Require(const absl::Status& status) {
  if (!status.ok()) throw std::invalid_argument(status.ToString());
}

}  // namespace

std::shared_ptr<const Ontology> ParseOntology(std::string_view text) {
  std::vector<Term> terms;
  for (const std::string& word : Words(text)) {
    const size_t at = word.find('<');
    terms.push_back({word.substr(0, at), {word.substr(at + 1)}});
  }
  return Ontology::Create(std::move(terms)).value();
}

std::shared_ptr<const Ontology> Animals() {
  return ParseOntology(
      "mammal<animal bird<animal dog<mammal dog<animal bat<mammal bat<flier "
      "glider<mammal glider<flier eats<meets");
}

Graph ParseGraph(std::string_view text, LabelTable& table) {
  const size_t split = std::min(text.find(';'), text.size());
  std::vector<LabelId> labels;
  for (const std::string& word : Words(text.substr(0, split))) {
    labels.push_back(table.Intern(word));
  }
  bool directed = true;
  std::vector<Edge> edges;
  for (const std::string& word :
       Words(text.substr(std::min(split + 1, text.size())))) {
    std::istringstream in(word);
    Edge edge = {};
    char sign = 0;
    std::string label;
    in >> edge.source >> sign >> edge.target;
    in.ignore(1) >> label;
    edge.label = table.Intern(label);
    directed = sign == '>';
    edges.push_back(edge);
  }
  return {directed, std::move(labels), std::move(edges)};
}

std::string Show(const Graph& graph, const LabelTable& table) {
  std::string text;
  for (const LabelId label : graph.labels()) {
    text += fmt::format("{}{}", text.empty() ? "" : " ", table.Text(label));
  }
  text += ';';
  for (const auto [source, target, label] : graph.edges()) {
    text +=
        fmt::format(" {}{}{}{}{}", source, graph.directed() ? '>' : '-', target,
                    table.Text(label).empty() ? "" : ":", table.Text(label));
  }
  return text;
}

GraphRecord ToRecord(const Graph& graph, const LabelTable& table,
                     RecordHeader header) {
  const auto id = [](VertexId v) { return fmt::format("v{}", v); };
  RecordBuilder builder;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    Require(builder.AddVertex(id(v), table.Text(graph.label(v))));
  }
  for (const auto [source, target, label] : graph.edges()) {
    Require(builder.AddEdge(id(source), id(target), table.Text(label)));
  }
  header.directed = graph.directed();
  return builder.Build(header).value();
}

Graph FromRecord(const GraphRecord& record, LabelTable& table) {
  record.ForEachLabel(
      [&](std::string_view text, uint32_t) { table.Intern(text); });
  return record.ToGraph(table, record.directed().value_or(true));
}

}  // namespace graphkin
