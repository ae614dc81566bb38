#include "core/persistence/backup.h"

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/base/varint.h"
#include "core/store/encoding.h"

namespace graphkin {
namespace {

constexpr std::string_view kBackupMagic = "graphkin backup\n";

absl::Status NotABackup() {
  return InvalidArgument("it is not a graphkin backup");
}

}  // namespace

BackupWriter::BackupWriter(std::shared_ptr<const Snapshot> snapshot)
    : snapshot_(std::move(snapshot)),
      next_dataset_(snapshot_->datasets.begin()),
      pending_(kBackupMagic) {
  std::string version;
  PutNumber(kStoredFormatVersion, version);
  PutText(version, pending_);
  for (const auto& [name, ontology] : snapshot_->ontologies)
    Append(OntologyEntry(ontology));
  for (const auto& [name, dataset] : snapshot_->datasets)
    Append(DatasetEntry(dataset));
}

void BackupWriter::Append(const Entry& entry) {
  const uint64_t hash = entry.Hash();
  checksum_ += hash;
  std::string frame;
  PutNumber(static_cast<size_t>(entry.kind), frame);
  PutText(entry.name, frame);
  PutText(entry.value, frame);
  PutNumber(hash, frame);
  PutText(frame, pending_);
}

void BackupWriter::AppendNext() {
  if (!graphs_.empty()) {
    Append(GraphEntry(*dataset_, *graphs_.back()));
    graphs_.pop_back();
  } else if (next_dataset_ != snapshot_->datasets.end()) {
    dataset_ = &next_dataset_++->second;
    graphs_ = dataset_->corpus->Graphs();
    SortById(graphs_);
    std::ranges::reverse(graphs_);
  } else {
    Append(SealEntry({snapshot_->revision, checksum_}));
    sealed_ = true;
  }
}

std::string BackupWriter::Next(size_t size) {
  if (pending_.size() - sent_ < size)
    pending_.erase(0, std::exchange(sent_, 0));
  while (!sealed_ && pending_.size() - sent_ < size) AppendNext();
  std::string piece = pending_.substr(sent_, size);
  sent_ += piece.size();
  return piece;
}

absl::Status BackupReader::Read(std::string_view piece,
                                const Context& context) {
  pending_ += piece;
  std::string_view rest = pending_;
  if (!has_magic_) {
    if (rest.size() < kBackupMagic.size()) return absl::OkStatus();
    if (!rest.starts_with(kBackupMagic)) return NotABackup();
    rest.remove_prefix(kBackupMagic.size());
    has_magic_ = true;
  }
  for (Decoder in(rest);; rest = in.rest()) {
    const std::string_view frame = in.Text();
    if (in.failed()) break;  // The rest of it may yet come.
    GK_RETURN_IF_ERROR(ReadFrame(frame, context));
  }
  pending_.erase(0, pending_.size() - rest.size());
  return absl::OkStatus();
}

absl::Status BackupReader::ReadFrame(std::string_view frame,
                                     const Context& context) {
  Decoder in(frame);
  if (!std::exchange(has_version_, true))
    return CheckFormatVersion(in.Number());
  Entry entry{static_cast<Entry::Kind>(in.Number()), std::string(in.Text()),
              std::string(in.Text())};
  const uint64_t hash = in.Number();
  GK_RETURN_IF_ERROR(At("an entry is damaged", in.Finish()));
  return builder_.Add(std::move(entry), hash, context);
}

absl::StatusOr<CatalogImage> BackupReader::Finish() && {
  if (!has_magic_) return NotABackup();
  GK_ASSIGN_OR_RETURN(CatalogImage image, std::move(builder_).Finish());
  if (pending_.empty()) return image;
  return absl::DataLossError("it goes on after its last entry");
}

}  // namespace graphkin
