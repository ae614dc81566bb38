#include "core/store/catalog.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/base/text.h"
#include "core/search/property_cache.h"
#include "core/store/revision.h"

namespace graphkin {
namespace {

constexpr size_t kMaxNameLength = 128;

template <typename Map>
auto FindNamed(Map& map, std::string_view kind, std::string_view name)
    -> absl::StatusOr<decltype(&map.begin()->second)> {
  if (name.empty()) return InvalidArgument("the {}'s name is missing", kind);
  const auto found = map.find(name);
  if (found != map.end()) return &found->second;
  return NotFound("there is no {} named {}", kind, Quote(name));
}

template <typename Map>
absl::Status CheckRevision(const Map& map, const WriteTarget& target) {
  const auto found = map.find(target.name);
  const Revision current = found == map.end() ? 0 : found->second.revision;
  if (!target.expected_revision || *target.expected_revision == current) {
    return absl::OkStatus();
  }
  return absl::AbortedError(fmt::format("{} is at revision {}, not {}",
                                        Quote(target.name), current,
                                        *target.expected_revision));
}

absl::StatusOr<StoredDataset*> DatasetToChange(Snapshot& next,
                                               const WriteTarget& target) {
  GK_ASSIGN_OR_RETURN(auto* dataset,
                      FindNamed(next.datasets, "dataset", target.name));
  GK_RETURN_IF_ERROR(CheckRevision(next.datasets, target));
  return dataset;
}

// The ids in `change` must be distinct.
Catalog::Written Apply(Change change, Revision revision,
                       StoredDataset& dataset) {
  uint64_t displaced = 0;
  const auto displace = [&](std::string_view id) {
    if (const GraphRecord* old = dataset.corpus->Find(id)) {
      ++displaced;
      dataset.vertices -= old->vertex_count();
      dataset.edges -= old->edge_count();
    }
  };
  std::ranges::for_each(change.removals, displace);
  for (const GraphRecord& graph : change.upserts) {
    displace(graph.id());
    dataset.vertices += graph.vertex_count();
    dataset.edges += graph.edge_count();
  }
  dataset.corpus = Revise(*dataset.corpus, std::move(change));
  dataset.revision = revision;
  return {dataset, displaced};
}

std::shared_ptr<const Corpus> UnderOntology(
    const Corpus& corpus, std::shared_ptr<const Ontology> ontology) {
  Change change{.directed = corpus.directed()};
  for (const GraphRecord* graph : corpus.Graphs()) {
    change.upserts.push_back(*graph);
  }
  return Revise(*EmptyCorpus(std::move(ontology), corpus.stats()),
                std::move(change));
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

Catalog::Catalog() : property_cache_(std::make_shared<PropertyCache>()) {}

std::shared_ptr<const Snapshot> Catalog::Read() const {
  const std::lock_guard lock(snapshot_mutex_);
  return snapshot_;
}

absl::Status Catalog::Write(const Context& context,
                            absl::FunctionRef<absl::Status(Snapshot&)> edit) {
  std::shared_ptr<const Snapshot> previous;  // Freed after both locks are.
  const std::lock_guard writing(write_mutex_);
  auto next = std::make_shared<Snapshot>(*Read());
  ++next->revision;
  GK_RETURN_IF_ERROR(edit(*next));
  GK_RETURN_IF_ERROR(context.Check());
  const std::lock_guard publishing(snapshot_mutex_);
  previous = std::exchange(snapshot_, std::move(next));
  return absl::OkStatus();
}

absl::StatusOr<StoredOntology> Catalog::PutOntology(
    const WriteTarget& target, std::shared_ptr<const Ontology> ontology,
    const Context& context) {
  GK_RETURN_IF_ERROR(CheckName(target.name));
  StoredOntology stored{target.name, 0, std::move(ontology)};
  GK_RETURN_IF_ERROR(Write(context, [&](Snapshot& next) {
    GK_RETURN_IF_ERROR(CheckRevision(next.ontologies, target));
    stored.revision = next.revision;
    next.ontologies[target.name] = stored;
    for (auto& [name, dataset] : next.datasets) {
      if (dataset.ontology != target.name) continue;
      dataset.corpus = UnderOntology(*dataset.corpus, stored.ontology);
      dataset.revision = next.revision;
    }
    return absl::OkStatus();
  }));
  return stored;
}

absl::Status Catalog::DeleteOntology(const WriteTarget& target,
                                     const Context& context) {
  return Write(context, [&](Snapshot& next) {
    GK_RETURN_IF_ERROR(next.Ontology(target.name).status());
    GK_RETURN_IF_ERROR(CheckRevision(next.ontologies, target));
    for (const auto& [name, dataset] : next.datasets) {
      if (dataset.ontology == target.name) {
        return FailedPrecondition("ontology {} is in use by dataset {}",
                                  Quote(target.name), Quote(name));
      }
    }
    next.ontologies.erase(target.name);
    return absl::OkStatus();
  });
}

absl::StatusOr<Catalog::Written> Catalog::PutDataset(const WriteTarget& target,
                                                     std::string_view ontology,
                                                     Batch batch,
                                                     const Context& context) {
  GK_RETURN_IF_ERROR(CheckName(target.name));
  Written written;
  GK_RETURN_IF_ERROR(Write(context, [&](Snapshot& next) -> absl::Status {
    GK_RETURN_IF_ERROR(CheckRevision(next.datasets, target));
    std::shared_ptr<const Ontology> order;
    if (!ontology.empty()) {
      GK_ASSIGN_OR_RETURN(const auto* stored, next.Ontology(ontology));
      order = stored->ontology;
    }
    StoredDataset& dataset = next.datasets[target.name];
    dataset = {target.name, 0, std::string(ontology),
               EmptyCorpus(std::move(order), stats_)};
    const bool directed = batch.direction().directed();
    written = Apply({std::move(batch).TakeGraphs(), {}, directed},
                    next.revision, dataset);
    return absl::OkStatus();
  }));
  return written;
}

absl::StatusOr<Catalog::Written> Catalog::AddGraphs(const WriteTarget& target,
                                                    Batch batch,
                                                    const Context& context) {
  Written written;
  GK_RETURN_IF_ERROR(Write(context, [&](Snapshot& next) -> absl::Status {
    GK_ASSIGN_OR_RETURN(auto* dataset, DatasetToChange(next, target));
    CommonDirection direction = batch.direction();
    GK_RETURN_IF_ERROR(AgreeOnDirection(*dataset, direction));
    written = Apply({std::move(batch).TakeGraphs(), {}, direction.directed()},
                    next.revision, *dataset);
    return absl::OkStatus();
  }));
  return written;
}

absl::StatusOr<Catalog::Written> Catalog::RemoveGraphs(
    const WriteTarget& target, std::vector<std::string> ids, bool allow_missing,
    const Context& context) {
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
  Written written;
  GK_RETURN_IF_ERROR(Write(context, [&](Snapshot& next) -> absl::Status {
    GK_ASSIGN_OR_RETURN(auto* dataset, DatasetToChange(next, target));
    for (const std::string& id : ids) {
      if (!allow_missing) GK_RETURN_IF_ERROR(FindGraph(*dataset, id).status());
    }
    written = Apply({{}, std::move(ids), dataset->corpus->directed()},
                    next.revision, *dataset);
    return absl::OkStatus();
  }));
  return written;
}

absl::StatusOr<StoredDataset> Catalog::SetDefaults(
    const WriteTarget& target, const DatasetDefaults& defaults,
    const Context& context) {
  GK_RETURN_IF_ERROR(Resolve({defaults.measure, defaults.weighting}).status());
  StoredDataset changed;
  GK_RETURN_IF_ERROR(Write(context, [&](Snapshot& next) -> absl::Status {
    GK_ASSIGN_OR_RETURN(auto* dataset, DatasetToChange(next, target));
    dataset->defaults = defaults;
    dataset->revision = next.revision;
    changed = *dataset;
    return absl::OkStatus();
  }));
  return changed;
}

absl::Status Catalog::DeleteDataset(const WriteTarget& target,
                                    const Context& context) {
  return Write(context, [&](Snapshot& next) {
    GK_RETURN_IF_ERROR(DatasetToChange(next, target).status());
    next.datasets.erase(target.name);
    return absl::OkStatus();
  });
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
