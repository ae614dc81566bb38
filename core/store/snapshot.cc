#include "core/store/snapshot.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {
namespace {

constexpr size_t kMaxNameLength = 128;

template <typename Map>
auto FindNamed(const Map& map, std::string_view kind, std::string_view name)
    -> absl::StatusOr<decltype(&map.begin()->second)> {
  if (name.empty()) return InvalidArgument("the {}'s name is missing", kind);
  const auto found = map.find(name);
  if (found != map.end()) return &found->second;
  return NotFound("there is no {} named {}", kind, Quote(name));
}

}  // namespace

absl::Status CheckName(std::string_view name) {
  const auto allowed = [](unsigned char c) {
    return absl::ascii_isalnum(c) || c == '.' || c == '_' || c == '-';
  };
  if (!name.empty() && name.size() <= kMaxNameLength &&
      absl::ascii_isalnum(name[0]) && std::ranges::all_of(name, allowed)) {
    return absl::OkStatus();
  }
  return InvalidArgument(
      "{} is not a valid name: use 1 to {} ASCII letters, digits, '.', '_' and "
      "'-', starting with a letter or digit",
      Quote(name), kMaxNameLength);
}

absl::StatusOr<const StoredOntology*> Snapshot::Ontology(
    std::string_view name) const {
  return FindNamed(ontologies, "ontology", name);
}

absl::StatusOr<const StoredDataset*> Snapshot::Dataset(
    std::string_view name) const {
  return FindNamed(datasets, "dataset", name);
}

uint64_t Snapshot::Bytes() const {
  uint64_t bytes = 0;
  for (const auto& [name, ontology] : ontologies) bytes += ontology.bytes;
  for (const auto& [name, dataset] : datasets) bytes += dataset.bytes;
  return bytes;
}

absl::StatusOr<const GraphRecord*> FindGraph(const StoredDataset& dataset,
                                             std::string_view id) {
  if (const GraphRecord* graph = dataset.corpus->Find(id)) return graph;
  return NotFound("dataset {} has no graph with the id {}", Quote(dataset.name),
                  Quote(id));
}

absl::Status AgreeOnDirection(const StoredDataset& dataset,
                              CommonDirection& direction) {
  if (dataset.corpus->size() == 0) return absl::OkStatus();
  return direction.Agree(dataset.corpus->directed(),
                         [&] { return "dataset " + Quote(dataset.name); });
}

}  // namespace graphkin
