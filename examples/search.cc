// Puts two graphs into an embedded client and searches them. With an address as
// its argument, it asks that server instead.

#include <iostream>
#include <string>

#include "graphkin/client.h"

namespace {

graphkin::v1::Graph Sentence(const std::string& subject,
                             const std::string& verb) {
  graphkin::v1::Graph graph;
  graph.set_id(subject + "-" + verb);
  for (const std::string& word : {subject, verb}) {
    graphkin::v1::Node& node = *graph.add_nodes();
    node.set_id(word);
    node.set_label(word);
  }
  graphkin::v1::Edge& edge = *graph.add_edges();
  edge.set_source(verb);
  edge.set_target(subject);
  edge.set_label("agent");
  return graph;
}

absl::Status Run(const graphkin::Client& client) {
  graphkin::v1::PutDatasetRequest put;
  put.set_name("sentences");
  *put.add_graphs() = Sentence("dog", "runs");
  *put.add_graphs() = Sentence("cat", "sleeps");
  if (const auto stored = client.PutDataset(put); !stored.ok()) {
    return stored.status();
  }

  graphkin::v1::SearchRequest search;
  search.set_dataset("sentences");
  *search.add_queries()->mutable_graph() = Sentence("dog", "barks");
  const auto found = client.Search(search);
  if (!found.ok()) return found.status();
  for (const graphkin::v1::Hit& hit : found->results(0).hits()) {
    std::cout << hit.id() << ' ' << hit.score() << '\n';
  }
  return absl::OkStatus();
}

}  // namespace

int main(int argc, char** argv) {
  const absl::Status status = Run(argc > 1 ? graphkin::Client::Connect(argv[1])
                                           : graphkin::Client::Embedded());
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 1;
}
