#include "tests/support/test_data.h"

#include <cstdlib>
#include <utility>

#include "core/formats/graph_reader.h"
#include "core/formats/ontologies/ontology_reader.h"
#include "fmt/core.h"

namespace graphkin {
namespace {

std::string_view Folder() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets the environment.
  const char* folder = std::getenv("GRAPHKIN_TEST_DATA");
  return folder == nullptr ? "" : folder;
}

TextInput Open(std::string_view name, std::string_view ending) {
  return TextInput::Open(TestDataPath(fmt::format("sets/{}{}", name, ending)))
      .value();
}

}  // namespace

bool HasTestData() { return !Folder().empty(); }

std::string TestDataPath(std::string_view relative) {
  return fmt::format("{}/{}", Folder(), relative);
}

std::vector<GraphRecord> LoadGraphs(std::string_view name) {
  const auto reader = ReadGraphs(Open(name, ".jsonl"));
  std::vector<GraphRecord> graphs;
  while (auto graph = reader->Next().value()) {
    graphs.push_back(std::move(graph->record));
  }
  return graphs;
}

std::shared_ptr<const Ontology> LoadOntology(std::string_view name) {
  return Ontology::Create(
             ReadOntology(Open(name, ".ontology.tsv")).value().terms)
      .value();
}

}  // namespace graphkin
