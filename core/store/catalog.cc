#include "core/store/catalog.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "core/base/text.h"
#include "core/search/property_cache.h"
#include "core/store/encoding.h"
#include "core/store/revision.h"

namespace graphkin {
namespace {

constexpr std::chrono::milliseconds kWriterPoll(10);
constexpr uint64_t kMinBytesToSweep = 1 << 18;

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
  GK_RETURN_IF_ERROR(next.Dataset(target.name).status());
  GK_RETURN_IF_ERROR(CheckRevision(next.datasets, target));
  return &next.datasets.at(target.name);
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

// The ids in `change` must be distinct.
Catalog::Written Apply(Change change, Revision revision,
                       StoredDataset& dataset) {
  uint64_t displaced = 0;
  const auto displace = [&](std::string_view id) {
    if (const GraphRecord* old = dataset.corpus->Find(id)) {
      ++displaced;
      dataset.vertices -= old->vertex_count();
      dataset.edges -= old->edge_count();
      const size_t bytes = EncodeGraph(*old).size();
      dataset.bytes -= bytes;
      dataset.bytes_gone += bytes;
    }
  };
  std::ranges::for_each(change.removals, displace);
  for (const GraphRecord& graph : change.upserts) {
    displace(graph.id());
    dataset.vertices += graph.vertex_count();
    dataset.edges += graph.edge_count();
    dataset.bytes += EncodeGraph(graph).size();
  }
  dataset.corpus = Revise(*dataset.corpus, std::move(change));
  // A table of labels only grows, so it is made anew after a whole turnover.
  if (dataset.bytes_gone > std::max(dataset.bytes, kMinBytesToSweep)) {
    dataset.corpus =
        UnderOntology(*dataset.corpus, dataset.corpus->labels().ontology());
    dataset.bytes_gone = 0;
  }
  dataset.revision = revision;
  return {dataset, displaced};
}

}  // namespace

Catalog::Catalog(const CatalogLimits& limits)
    : limits_(limits),
      property_cache_(std::make_shared<PropertyCache>(limits.max_cache_bytes)) {
}

void Catalog::Open(CatalogImage kept, std::unique_ptr<Journal> journal) {
  auto snapshot = std::make_shared<const Snapshot>(SnapshotOf(std::move(kept)));
  const std::scoped_lock lock(write_mutex_, snapshot_mutex_);
  snapshot_ = std::move(snapshot);
  journal_ = std::move(journal);
}

Snapshot Catalog::SnapshotOf(CatalogImage image) const {
  Snapshot snapshot{image.revision, std::move(image.ontologies), {}};
  for (auto& [name, kept] : image.datasets) {
    const auto order = kept.ontology.empty()
                           ? nullptr
                           : snapshot.ontologies.at(kept.ontology).ontology;
    StoredDataset& dataset = snapshot.datasets[name];
    dataset = {.name = name,
               .ontology = kept.ontology,
               .corpus = EmptyCorpus(order, stats_),
               .defaults = kept.defaults,
               .put_at = kept.revision};
    Apply({std::move(kept.graphs).TakeGraphs(), {}, kept.directed},
          kept.revision, dataset);
  }
  return snapshot;
}

std::shared_ptr<const Snapshot> Catalog::Read() const {
  const std::lock_guard lock(snapshot_mutex_);
  return snapshot_;
}

absl::Status Catalog::Write(const Context& context,
                            absl::FunctionRef<absl::Status(Snapshot&)> edit,
                            std::span<const std::string> touched) {
  std::shared_ptr<const Snapshot> previous;  // Freed after both locks are.
  std::unique_lock writing(write_mutex_, std::defer_lock);
  // On the system's clock, since TSan does not see locks taken on another.
  while (
      !writing.try_lock_until(std::chrono::system_clock::now() + kWriterPoll)) {
    GK_RETURN_IF_ERROR(context.Check());
  }
  previous = Read();
  auto next = std::make_shared<Snapshot>(*previous);
  ++next->revision;
  GK_RETURN_IF_ERROR(edit(*next));
  if (next->Bytes() > std::max(limits_.max_stored_bytes, previous->Bytes())) {
    return absl::ResourceExhaustedError(
        fmt::format("this write would bring the stored data to {} bytes, and "
                    "the limit is {} (--max-stored-bytes)",
                    next->Bytes(), limits_.max_stored_bytes));
  }
  GK_RETURN_IF_ERROR(context.Check());
  if (journal_ != nullptr) {
    GK_RETURN_IF_ERROR(journal_->Commit(*previous, *next, touched, context));
  }
  const std::lock_guard publishing(snapshot_mutex_);
  snapshot_ = std::move(next);
  return absl::OkStatus();
}

absl::StatusOr<StoredOntology> Catalog::PutOntology(
    const WriteTarget& target, std::shared_ptr<const Ontology> ontology,
    const Context& context) {
  GK_RETURN_IF_ERROR(CheckName(target.name));
  StoredOntology stored{target.name, 0, std::move(ontology)};
  stored.bytes = EncodeTerms(stored.ontology->terms()).size();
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
    dataset.put_at = next.revision;
    const bool directed = batch.direction().directed();
    written = Apply({std::move(batch).TakeGraphs(), {}, directed},
                    next.revision, dataset);
    return absl::OkStatus();
  }));
  return written;
}

absl::StatusOr<Catalog::Written> Catalog::AddGraphs(
    const WriteTarget& target, Batch batch, const Context& context,
    std::span<const std::string> new_ids) {
  std::vector<std::string> ids;
  ids.reserve(batch.graphs().size());
  for (const GraphRecord& graph : batch.graphs()) ids.emplace_back(graph.id());
  Written written;
  const auto add = [&](Snapshot& next) -> absl::Status {
    GK_ASSIGN_OR_RETURN(auto* dataset, DatasetToChange(next, target));
    for (const std::string& id : new_ids) {
      if (dataset->corpus->Find(id) == nullptr) continue;
      return absl::AlreadyExistsError(
          fmt::format("dataset {} already has a graph with the id {}",
                      Quote(target.name), Quote(id)));
    }
    CommonDirection direction = batch.direction();
    GK_RETURN_IF_ERROR(AgreeOnDirection(*dataset, direction));
    written = Apply({std::move(batch).TakeGraphs(), {}, direction.directed()},
                    next.revision, *dataset);
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(Write(context, add, ids));
  return written;
}

absl::StatusOr<Catalog::Written> Catalog::RemoveGraphs(
    const WriteTarget& target, std::vector<std::string> ids, bool allow_missing,
    const Context& context) {
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
  Written written;
  const auto remove = [&](Snapshot& next) -> absl::Status {
    GK_ASSIGN_OR_RETURN(auto* dataset, DatasetToChange(next, target));
    for (const std::string& id : ids) {
      if (!allow_missing) GK_RETURN_IF_ERROR(FindGraph(*dataset, id).status());
    }
    written =
        Apply({{}, ids, dataset->corpus->directed()}, next.revision, *dataset);
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(Write(context, remove, ids));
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

absl::StatusOr<std::shared_ptr<const Snapshot>> Catalog::Restore(
    CatalogImage image, bool discard, const Context& context) {
  auto restored = std::make_shared<Snapshot>(SnapshotOf(std::move(image)));
  GK_RETURN_IF_ERROR(Write(context, [&](Snapshot& next) {
    if (!next.empty() && !discard) {
      return FailedPrecondition(
          "the server holds {} and {}, which a restore would discard; ask for "
          "that with --replace",
          Counted(next.datasets.size(), "dataset"),
          Counted(next.ontologies.size(), "ontology", "ontologies"));
    }
    if (next.revision > 1) {
      const Revision fresh = std::max(next.revision, restored->revision + 1);
      restored->revision = fresh;
      for (auto& [name, ontology] : restored->ontologies)
        ontology.revision = fresh;
      for (auto& [name, dataset] : restored->datasets)
        dataset.revision = dataset.put_at = fresh;
    }
    next = *restored;
    return absl::OkStatus();
  }));
  return restored;
}

}  // namespace graphkin
