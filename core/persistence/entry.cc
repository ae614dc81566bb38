#include "core/persistence/entry.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "core/base/hash.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/base/varint.h"
#include "core/store/encoding.h"

namespace graphkin {
namespace {

// In the order of Measure and of Weighting.
using Words = std::array<std::string_view, 4>;
constexpr Words kMeasureWords = {"fragments", "properties", "anti-unification",
                                 "alignment"};
constexpr Words kWeightingWords = {"none", "gain", "gain-squared", "rarity"};

template <typename Enum>
absl::StatusOr<Enum> ReadWord(const Words& words, std::string_view word) {
  const auto* found = std::ranges::find(words, word);
  if (found != words.end()) return static_cast<Enum>(found - words.begin());
  return InvalidArgument("its default {} is not known", Quote(word));
}

}  // namespace

absl::Status CheckFormatVersion(uint64_t version) {
  if (version == 0) return absl::DataLossError("it has no format version");
  if (version <= kStoredFormatVersion) return absl::OkStatus();
  return FailedPrecondition(
      "it has format version {}, from a newer graphkin; this one reads up to "
      "version {}",
      version, kStoredFormatVersion);
}

uint64_t Entry::Hash() const {
  std::string bytes(1, static_cast<char>(kind));
  PutText(name, bytes);
  return HashText(bytes += value);
}

Entry OntologyEntry(const StoredOntology& ontology) {
  Entry entry{Entry::Kind::kOntology, ontology.name, {}};
  PutNumber(ontology.revision, entry.value);
  entry.value += EncodeTerms(ontology.ontology->terms());
  return entry;
}

absl::StatusOr<StoredOntology> OntologyOf(const Entry& entry) {
  Decoder in(entry.value);
  const Revision revision = in.Number();
  GK_ASSIGN_OR_RETURN(auto terms, DecodeTerms(in.rest()));
  GK_ASSIGN_OR_RETURN(auto ontology, Ontology::Create(std::move(terms)));
  return StoredOntology{entry.name, revision, std::move(ontology),
                        in.rest().size()};
}

Entry DatasetEntry(const StoredDataset& dataset) {
  Entry entry{Entry::Kind::kDataset, dataset.name, {}};
  const auto& [measure, weighting, k] = dataset.defaults;
  PutNumber(dataset.revision, entry.value);
  PutText(dataset.ontology, entry.value);
  PutNumber(dataset.corpus->directed() ? 1 : 0, entry.value);
  PutText(kMeasureWords.at(static_cast<size_t>(measure)), entry.value);
  PutText(kWeightingWords.at(static_cast<size_t>(weighting)), entry.value);
  PutNumber(k, entry.value);
  return entry;
}

absl::StatusOr<CatalogImage::Dataset> DatasetOf(const Entry& entry) {
  Decoder in(entry.value);
  CatalogImage::Dataset dataset{in.Number(), std::string(in.Text()),
                                in.Number() != 0};
  auto& [measure, weighting, k] = dataset.defaults;
  GK_ASSIGN_OR_RETURN(measure, ReadWord<Measure>(kMeasureWords, in.Text()));
  GK_ASSIGN_OR_RETURN(weighting,
                      ReadWord<Weighting>(kWeightingWords, in.Text()));
  k = in.Number();
  GK_RETURN_IF_ERROR(in.Finish());
  if (k == 0) return InvalidArgument("its default k is 0");
  return dataset;
}

Entry GraphEntry(const StoredDataset& dataset, const GraphRecord& graph) {
  return {Entry::Kind::kGraph, dataset.name, EncodeGraph(graph)};
}

Entry SealEntry(const Seal& seal) {
  Entry entry{Entry::Kind::kSeal, {}, {}};
  PutNumber(seal.revision, entry.value);
  PutNumber(seal.checksum, entry.value);
  return entry;
}

absl::StatusOr<Seal> SealOf(const Entry& entry) {
  Decoder in(entry.value);
  const Seal seal{in.Number(), in.Number()};
  GK_RETURN_IF_ERROR(in.Finish());
  return seal;
}

}  // namespace graphkin
