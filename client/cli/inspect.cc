// inspect.

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "client/cli/json.h"
#include "client/cli/queries.h"
#include "client/cli/table.h"
#include "core/base/text.h"
#include "core/graph/direction.h"
#include "core/graph/shapes.h"

namespace graphkin::cli {
namespace {

constexpr size_t kLabelsShown = 20;

absl::Status Agree(CommonDirection& direction, const SourcedGraph& graph) {
  return direction.Agree(graph.record.directed(), [&] {
    return DescribeGraph(graph.record.id(), graph.origin);
  });
}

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
    const Shapes shapes =
        ShapesOf(Graph(record.directed().value_or(true), contents.vertex_labels,
                       contents.edges));
    connected_ += shapes.connected ? 1 : 0;
    trees_ += shapes.tree ? 1 : 0;
    dags_ += shapes.dag ? 1 : 0;
    bridges_ += shapes.bridges.size();
    if (!record.class_name().empty()) classes_.Add(record.class_name());
    return Agree(direction_, graph);
  }

  Json ToJson() const {
    return {{"graphs", graphs_},
            {"vertices", vertices_},
            {"edges", edges_},
            {"directed", direction_.directed()},
            {"vertex_labels", vertex_labels_.ToJson()},
            {"edge_labels", edge_labels_.ToJson()},
            {"classes", classes_.ToJson()},
            {"connected", connected_},
            {"trees", trees_},
            {"dags", dags()},
            {"bridges", bridges_}};
  }

  std::string ToText() const {
    return fmt::format(
        "{} with {} and {}.\nShapes: {} connected, {}, {}; {} in all.\n{}{}{}",
        Counted(graphs_,
                direction_.directed() ? "directed graph" : "undirected graph"),
        Counted(vertices_, "vertex", "vertices"), Counted(edges_, "edge"),
        connected_, Counted(trees_, "tree"), Counted(dags(), "DAG"),
        Counted(bridges_, "bridge"), vertex_labels_.ToText("vertex label"),
        edge_labels_.ToText("edge label"), classes_.ToText("class"));
  }

 private:
  // Graphs that state no direction were counted as directed.
  uint64_t dags() const { return direction_.directed() ? dags_ : 0; }

  uint64_t graphs_ = 0;
  uint64_t vertices_ = 0;
  uint64_t edges_ = 0;
  uint64_t connected_ = 0;
  uint64_t trees_ = 0;
  uint64_t dags_ = 0;
  uint64_t bridges_ = 0;
  CommonDirection direction_;
  LabelCounts vertex_labels_;
  LabelCounts edge_labels_;
  LabelCounts classes_;
};

absl::Status InspectEach(Session& session) {
  if (session.options().arguments.empty())
    return UsageError("--each needs a FILE");
  GK_ASSIGN_OR_RETURN(const Operands graphs,
                      ReadOperands(session, session.argument(0)));
  CommonDirection direction;
  for (const auto& operand : graphs) {
    GK_RETURN_IF_ERROR(Agree(direction, std::get<SourcedGraph>(operand)));
  }
  v1::InspectRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, ""));
  Table table({"id", ">vertices", ">edges", ">components", ">size", "connected",
               "tree", "dag", ">bridges"});
  const auto show = [&](const v1::InspectResult& result) {
    Json json = {{"id", result.id()},
                 {"vertices", result.node_count()},
                 {"edges", result.edge_count()},
                 {"components", result.component_count()},
                 {"size", result.size()},
                 {"connected", result.connected()},
                 {"tree", result.tree()},
                 {"dag", result.dag() && direction.directed()},
                 {"bridges", result.bridges_size()}};
    if (!session.options().json) return table.Add(Cells(json));
    json["bridge_edges"] = Array(result.bridges());
    session.console().Print(Line(json));
  };
  GK_RETURN_IF_ERROR(AskEach(session, &Client::Inspect, request,
                             {{graphs, *request.mutable_graphs()}}, show));
  if (!table.empty()) session.console().Print(table.Render());
  return absl::OkStatus();
}

absl::Status Inspect(Session& session) {
  const Options& options = session.options();
  if (options.each) return InspectEach(session);
  if (options.arguments.empty() && options.ontology.empty()) {
    return UsageError("give a FILE of graphs, or --ontology");
  }
  Json json;
  std::string text;
  if (!options.arguments.empty()) {
    Totals totals;
    GK_RETURN_IF_ERROR(session.ForEachGraph(
        session.argument(0), Session::Role::kDataset,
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
           {Flag::kOntology, Flag::kEach, Flag::kReading},
           Inspect}};
}

}  // namespace graphkin::cli
