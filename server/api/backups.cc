// BackupService.

#include <memory>
#include <optional>
#include <utility>

#include "core/persistence/backup.h"
#include "graphkin/v1/backup_service.pb.h"
#include "server/api/defaults.h"
#include "server/api/method.h"

namespace graphkin::api {
namespace {

void CountContents(const Snapshot& snapshot, v1::BackupContents& out) {
  out.set_ontology_count(snapshot.ontologies.size());
  out.set_dataset_count(snapshot.datasets.size());
  for (const auto& [name, dataset] : snapshot.datasets) {
    out.set_graph_count(out.graph_count() + dataset.corpus->size());
  }
}

class Backup : public TypedCall<v1::BackupRequest, v1::BackupResponse> {
 public:
  explicit Backup(Catalog& catalog) : snapshot_(catalog.Read()) {}

 private:
  absl::Status Take(const Request& /*request*/,
                    const Context& /*context*/) override {
    writer_.emplace(snapshot_);
    return absl::OkStatus();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& /*context*/) override {
    response.set_data(writer_->Next(kStreamMessageBytes));
    if (writer_->done())
      CountContents(*snapshot_, *response.mutable_contents());
    return !writer_->done();
  }

  const std::shared_ptr<const Snapshot> snapshot_;
  std::optional<BackupWriter> writer_;
};

class Restore : public TypedCall<v1::RestoreRequest, v1::RestoreResponse> {
 public:
  explicit Restore(Catalog& catalog) : catalog_(catalog) {}

 private:
  static constexpr std::string_view kRefusal = "cannot restore the backup";

  absl::Status Take(const Request& request, const Context& context) override {
    replace_ |= request.replace();
    return At(kRefusal, reader_.Read(request.data(), context));
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& context) override {
    auto image = std::move(reader_).Finish();
    GK_RETURN_IF_ERROR(At(kRefusal, image.status()));
    GK_ASSIGN_OR_RETURN(const auto restored,
                        catalog_.Restore(*std::move(image), replace_, context));
    CountContents(*restored, *response.mutable_contents());
    return false;
  }

  Catalog& catalog_;
  BackupReader reader_;
  bool replace_ = false;
};

}  // namespace

Methods BackupMethods() {
  return {StreamingMethod<Backup>(), StreamingMethod<Restore>()};
}

}  // namespace graphkin::api
