#include "server/preload.h"

#include <fstream>
#include <string>
#include <utility>

#include "core/base/files.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/graph_reader.h"
#include "core/formats/ontologies/ontology_reader.h"
#include "core/persistence/backup.h"
#include "core/persistence/data_folder.h"
#include "server/api/unknown_labels.h"
#include "server/telemetry/log.h"

namespace graphkin {
namespace {

void LogPassedOver(const std::string& path) {
  Log(LogLevel::kInfo,
      "not reading a file, since what it would replace is there already",
      {{"file", path}});
}

absl::Status RestoreFile(const std::string& path, Catalog& catalog,
                         const Context& context) {
  std::ifstream file(path, std::ios::binary);
  if (!file) return FileError("open", path);
  BackupReader reader;
  std::string piece(size_t{1} << 20, '\0');
  while (file.read(piece.data(), std::ssize(piece)).gcount() > 0) {
    GK_RETURN_IF_ERROR(
        At(Printable(path),
           reader.Read(std::string_view(piece).substr(0, file.gcount()),
                       context)));
  }
  if (file.bad()) return FileError("read", path);
  auto image = std::move(reader).Finish();
  GK_RETURN_IF_ERROR(At(Printable(path), image.status()));
  return catalog.Restore(*std::move(image), false, context).status();
}

absl::Status LoadOntology(const StartFile& file, Catalog& catalog,
                          const Context& context) {
  GK_ASSIGN_OR_RETURN(TextInput input, TextInput::Open(file.path));
  GK_ASSIGN_OR_RETURN(OntologyFile read, ReadOntology(std::move(input)));
  for (const std::string& warning : read.warnings)
    Log(LogLevel::kWarning, warning);
  auto ontology = Ontology::Create(std::move(read.terms));
  GK_RETURN_IF_ERROR(At(Printable(file.path), ontology.status()));
  return catalog.PutOntology({file.name}, *std::move(ontology), context)
      .status();
}

absl::Status LoadDataset(const StartFile& file, Catalog& catalog,
                         const Context& context) {
  std::shared_ptr<const Ontology> ontology;
  if (!file.ontology.empty()) {
    GK_ASSIGN_OR_RETURN(const auto* stored,
                        catalog.Read()->Ontology(file.ontology));
    ontology = stored->ontology;
  }
  GK_ASSIGN_OR_RETURN(const auto reader, OpenGraphs(file.path));
  Batch batch;
  while (true) {
    GK_RETURN_IF_ERROR(context.Check());
    GK_ASSIGN_OR_RETURN(auto graph, reader->Next());
    if (!graph) break;
    GK_RETURN_IF_ERROR(batch.Add(std::move(graph->record), graph->origin));
  }
  for (const std::string& warning : reader->Warnings())
    Log(LogLevel::kWarning, warning);
  if (const auto warning =
          api::UnknownLabelsWarning(ontology.get(), batch.graphs())) {
    Log(LogLevel::kWarning, *warning, {{"file", file.path}});
  }
  return catalog
      .PutDataset({file.name}, file.ontology, std::move(batch), context)
      .status();
}

}  // namespace

absl::Status Preload(const StartData& data, Catalog& catalog,
                     const Context& context) {
  if (data.data_dir.empty()) {
    Log(LogLevel::kWarning,
        "this server keeps nothing when it stops; --data-dir makes it");
  } else {
    GK_RETURN_IF_ERROR(
        At("--data-dir", OpenDataFolder(data.data_dir, catalog, context)));
  }
  if (!data.backup.empty() && catalog.Read()->revision > 0) {
    Log(LogLevel::kWarning,
        "passing over --restore, since the data folder has been written to; to "
        "restore, start on an empty one",
        {{"file", data.backup}});
  } else if (!data.backup.empty()) {
    GK_RETURN_IF_ERROR(
        At("--restore", RestoreFile(data.backup, catalog, context)));
  }
  for (const StartFile& file : data.ontologies) {
    if (catalog.Read()->ontologies.contains(file.name)) {
      LogPassedOver(file.path);
    } else {
      GK_RETURN_IF_ERROR(
          At("--load-ontology", LoadOntology(file, catalog, context)));
    }
  }
  for (const StartFile& file : data.datasets) {
    if (catalog.Read()->datasets.contains(file.name)) {
      LogPassedOver(file.path);
    } else {
      GK_RETURN_IF_ERROR(At("--load", LoadDataset(file, catalog, context)));
    }
  }
  const auto loaded = catalog.Read();
  Log(LogLevel::kInfo,
      fmt::format("holding {} and {}",
                  Counted(loaded->datasets.size(), "dataset"),
                  Counted(loaded->ontologies.size(), "ontology", "ontologies")),
      {{"data_dir", data.data_dir}});
  return absl::OkStatus();
}

}  // namespace graphkin
