// inspect.

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "client/cli/json.h"
#include "client/cli/session.h"
#include "client/cli/table.h"
#include "core/base/text.h"
#include "core/graph/direction.h"

namespace graphkin::cli {
namespace {

constexpr size_t kLabelsShown = 20;

class LabelCounts {
 public:
  void Add(std::string_view label) {
    auto entry = counts_.find(label);
    if (entry == counts_.end()) entry = counts_.emplace(label, 0).first;
    ++entry->second;
  }

  Json ToJson() const {
    Json json = Json::object();
    for (const auto& [label, count] : counts_) Append(json, label, count);
    return json;
  }

  // The commonest.
  std::string ToText(const std::string& heading) const {
    std::vector<std::pair<std::string, uint64_t>> rows(counts_.begin(),
                                                       counts_.end());
    if (rows.empty()) return "";
    std::ranges::stable_sort(rows, std::greater(),
                             &std::pair<std::string, uint64_t>::second);
    rows.resize(std::min(rows.size(), kLabelsShown));
    Table table({">count", heading});
    for (const auto& [label, count] : rows) {
      table.Add({std::to_string(count), label.empty() ? "(none)" : label});
    }
    if (const size_t hidden = counts_.size() - rows.size(); hidden > 0) {
      table.Add({"", fmt::format("... and {} more; --json has all", hidden)});
    }
    return fmt::format("\n{}", table.Render());
  }

 private:
  std::map<std::string, uint64_t, std::less<>> counts_;
};

class Totals {
 public:
  absl::Status Add(const SourcedGraph& graph) {
    const GraphRecord& record = graph.record;
    const GraphRecord::Contents contents = record.Unpack();
    ++graphs_;
    vertices_ += record.vertex_count();
    edges_ += record.edge_count();
    for (const LabelId label : contents.vertex_labels) {
      vertex_labels_.Add(contents.labels[label]);
    }
    for (const Edge& edge : contents.edges) {
      edge_labels_.Add(contents.labels[edge.label]);
    }
    if (!record.class_name().empty()) classes_.Add(record.class_name());
    return direction_.Agree(record.directed(), [&] {
      return DescribeGraph(record.id(), graph.origin);
    });
  }

  Json ToJson() const {
    return {{"graphs", graphs_},
            {"vertices", vertices_},
            {"edges", edges_},
            {"directed", direction_.directed()},
            {"vertex_labels", vertex_labels_.ToJson()},
            {"edge_labels", edge_labels_.ToJson()},
            {"classes", classes_.ToJson()}};
  }

  std::string ToText() const {
    return fmt::format(
        "{} with {} and {}.\n{}{}{}",
        Counted(graphs_,
                direction_.directed() ? "directed graph" : "undirected graph"),
        Counted(vertices_, "vertex", "vertices"), Counted(edges_, "edge"),
        vertex_labels_.ToText("vertex label"),
        edge_labels_.ToText("edge label"), classes_.ToText("class"));
  }

 private:
  uint64_t graphs_ = 0;
  uint64_t vertices_ = 0;
  uint64_t edges_ = 0;
  CommonDirection direction_;
  LabelCounts vertex_labels_;
  LabelCounts edge_labels_;
  LabelCounts classes_;
};

absl::Status Inspect(Session& session) {
  const Options& options = session.options();
  if (options.arguments.empty() && options.ontology.empty()) {
    return UsageError("give a FILE of graphs, or --ontology");
  }
  Json json;
  std::string text;
  if (!options.arguments.empty()) {
    Totals totals;
    GK_RETURN_IF_ERROR(session.ForEachGraph(
        session.argument(0),
        [&](const SourcedGraph& graph) { return totals.Add(graph); }));
    json = totals.ToJson();
    text = totals.ToText();
  }
  if (!options.ontology.empty()) {
    v1::GetOntologyRequest request;
    GK_ASSIGN_OR_RETURN(*request.mutable_name(), session.Ontology());
    GK_ASSIGN_OR_RETURN(const auto response,
                        session.client().GetOntology(request, session.call()));
    const v1::Ontology& ontology = response.ontology();
    json["labels"] = ontology.label_count();
    json["links"] = ontology.link_count();
    text += fmt::format("{}An ontology of {} and {}, top aside.\n",
                        text.empty() ? "" : "\n",
                        Counted(ontology.label_count(), "label"),
                        Counted(ontology.link_count(), "link"));
  }
  session.console().Print(options.json ? Line(json) : text);
  return absl::OkStatus();
}

}  // namespace

Commands InspectCommands() {
  return {{"inspect",
           "(FILE | --ontology ONTOLOGY)",
           0,
           1,
           "Count what a file of graphs, or an ontology, holds",
           "graphkin inspect cases.jsonl",
           {Flag::kOntology, Flag::kUndirected},
           Inspect}};
}

}  // namespace graphkin::cli
