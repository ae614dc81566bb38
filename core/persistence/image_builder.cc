#include "core/persistence/image_builder.h"

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/store/encoding.h"

namespace graphkin {
namespace {

constexpr size_t kGraphsToDecodeAtOnce = 4096;
constexpr size_t kDecodingGrain = 64;

// Leaves room for more writes than will ever be made.
constexpr Revision kMaxStoredRevision = Revision{1} << 62;

absl::Status Damage(const Entry& entry, const absl::Status& cause) {
  if (cause.ok()) return cause;
  std::string what = "an entry";
  if (entry.kind == Entry::Kind::kOntology)
    what = "ontology " + Quote(entry.name);
  if (entry.kind == Entry::Kind::kDataset)
    what = "dataset " + Quote(entry.name);
  if (entry.kind == Entry::Kind::kGraph)
    what = "a graph of dataset " + Quote(entry.name);
  if (entry.kind == Entry::Kind::kSeal) what = "the last entry";
  return absl::DataLossError(
      fmt::format("{} is damaged: {}", what, MessageOf(cause)));
}

template <typename Map, typename Value>
absl::Status AddNamed(Map& map, const std::string& name, Value value) {
  GK_RETURN_IF_ERROR(CheckName(name));
  if (map.emplace(name, std::move(value)).second) return absl::OkStatus();
  return InvalidArgument("it is there twice");
}

}  // namespace

absl::Status ImageBuilder::Add(Entry entry, uint64_t hash,
                               const Context& context) {
  if (sealed_) return absl::DataLossError("it goes on after its last entry");
  if (entry.Hash() != hash) {
    return Damage(entry, InvalidArgument("it does not match its checksum"));
  }
  if (entry.kind != Entry::Kind::kSeal) checksum_ += hash;
  if (entry.kind != Entry::Kind::kGraph) {
    GK_RETURN_IF_ERROR(DecodeGraphs(context));
    return Damage(entry, Take(entry));
  }
  graphs_.push_back(std::move(entry));
  return graphs_.size() < kGraphsToDecodeAtOnce ? absl::OkStatus()
                                                : DecodeGraphs(context);
}

absl::Status ImageBuilder::Take(const Entry& entry) {
  if (entry.kind == Entry::Kind::kOntology) {
    GK_ASSIGN_OR_RETURN(StoredOntology ontology, OntologyOf(entry));
    newest_ = std::max(newest_, ontology.revision);
    return AddNamed(image_.ontologies, entry.name, std::move(ontology));
  }
  if (entry.kind == Entry::Kind::kDataset) {
    GK_ASSIGN_OR_RETURN(auto dataset, DatasetOf(entry));
    if (!dataset.ontology.empty() &&
        !image_.ontologies.contains(dataset.ontology)) {
      return InvalidArgument("its ontology {} is missing",
                             Quote(dataset.ontology));
    }
    newest_ = std::max(newest_, dataset.revision);
    return AddNamed(image_.datasets, entry.name, std::move(dataset));
  }
  if (entry.kind != Entry::Kind::kSeal)
    return InvalidArgument("its kind is not known");
  GK_ASSIGN_OR_RETURN(const Seal seal, SealOf(entry));
  if (seal.checksum != checksum_ || seal.revision < newest_ ||
      seal.revision > kMaxStoredRevision) {
    return InvalidArgument(
        "it does not agree with the others, so some are missing or out of "
        "date");
  }
  image_.revision = seal.revision;
  sealed_ = true;
  return absl::OkStatus();
}

absl::Status ImageBuilder::DecodeGraphs(const Context& context) {
  std::vector<absl::StatusOr<GraphRecord>> records(graphs_.size());
  const auto decode = [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i)
      records[i] = DecodeGraph(graphs_[i].value);
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(
      context.ForEachRun(records.size(), kDecodingGrain, decode));
  const auto add = [&](const std::string& name,
                       absl::StatusOr<GraphRecord>& record) {
    GK_RETURN_IF_ERROR(record.status());
    const auto found = image_.datasets.find(name);
    if (found == image_.datasets.end())
      return InvalidArgument("the dataset is missing");
    CatalogImage::Dataset& dataset = found->second;
    if (record->directed().value_or(dataset.directed) != dataset.directed) {
      return InvalidArgument("its direction is not the dataset's");
    }
    return dataset.graphs.Add(*std::move(record));
  };
  for (size_t i = 0; i < records.size(); ++i) {
    GK_RETURN_IF_ERROR(Damage(graphs_[i], add(graphs_[i].name, records[i])));
  }
  graphs_.clear();
  return absl::OkStatus();
}

absl::StatusOr<CatalogImage> ImageBuilder::Finish() && {
  if (!sealed_)
    return absl::DataLossError("it is cut short: its last entry is missing");
  return std::move(image_);
}

}  // namespace graphkin
