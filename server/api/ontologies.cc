// OntologyService.

#include <span>
#include <utility>
#include <vector>

#include "core/graph/relations.h"
#include "graphkin/v1/ontology_service.pb.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/method.h"
#include "server/api/resources.h"
#include "server/api/unknown_labels.h"

namespace graphkin::api {
namespace {

void Describe(const StoredOntology& stored, v1::Ontology& out) {
  out.set_name(stored.name);
  out.set_revision(stored.revision);
  const RelationCounts relations = CountRelations(*stored.ontology);
  out.set_label_count(stored.ontology->label_count() - relations.labels);
  out.set_link_count(stored.ontology->link_count() - relations.links);
}

class PutOntology
    : public TypedCall<v1::PutOntologyRequest, v1::PutOntologyResponse> {
 public:
  explicit PutOntology(Catalog& catalog) : catalog_(catalog) {}

 private:
  absl::Status Take(const Request& request,
                    const Context& /*context*/) override {
    for (const v1::Term& term : request.terms()) {
      terms_.push_back(FromProto(term));
    }
    return header_.Take(TargetOf(request.name(), request), request.more());
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& context) override {
    GK_RETURN_IF_ERROR(header_.CheckWhole());
    GK_ASSIGN_OR_RETURN(auto ontology, Ontology::Create(std::move(terms_)));
    GK_ASSIGN_OR_RETURN(
        const auto stored,
        catalog_.PutOntology(header_.target(), std::move(ontology), context));
    Describe(stored, *response.mutable_ontology());
    WarnOfLostLabels(stored, response);
    return false;
  }

  void WarnOfLostLabels(const StoredOntology& stored,
                        Response& response) const {
    const auto snapshot = catalog_.Read();
    for (const auto& [name, dataset] : snapshot->datasets) {
      if (dataset.ontology != stored.name) continue;
      std::vector<GraphRecord> graphs;
      for (const GraphRecord* graph : dataset.corpus->Graphs())
        graphs.push_back(*graph);
      if (const auto text =
              UnknownLabelsWarning(stored.ontology.get(), graphs)) {
        response.add_warnings(
            fmt::format("dataset {}: {}", Quote(name), *text));
      }
    }
  }

  Catalog& catalog_;
  UploadHeader header_;
  std::vector<Term> terms_;
};

class ExportOntology
    : public TypedCall<v1::ExportOntologyRequest, v1::ExportOntologyResponse> {
 public:
  explicit ExportOntology(Catalog& catalog) : catalog_(catalog) {}

 private:
  absl::Status Take(const Request& request,
                    const Context& /*context*/) override {
    const auto snapshot = catalog_.Read();
    GK_ASSIGN_OR_RETURN(const auto* stored, snapshot->Ontology(request.name()));
    stored_ = *stored;
    return absl::OkStatus();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& /*context*/) override {
    Describe(stored_, *response.mutable_ontology());
    const std::span<const Term> terms = stored_.ontology->terms();
    for (size_t bytes = 0;
         next_ < terms.size() && bytes < kStreamMessageBytes;) {
      v1::Term& out = *response.add_terms();
      ToProto(terms[next_++], out);
      bytes += out.ByteSizeLong();
    }
    return next_ < terms.size();
  }

  Catalog& catalog_;
  StoredOntology stored_;
  size_t next_ = 0;
};

absl::Status GetOntology(Catalog& catalog,
                         const v1::GetOntologyRequest& request,
                         v1::GetOntologyResponse& response,
                         const Context& /*context*/) {
  const auto snapshot = catalog.Read();
  GK_ASSIGN_OR_RETURN(const auto* stored, snapshot->Ontology(request.name()));
  Describe(*stored, *response.mutable_ontology());
  return absl::OkStatus();
}

absl::Status ListOntologies(Catalog& catalog,
                            const v1::ListOntologiesRequest& request,
                            v1::ListOntologiesResponse& response,
                            const Context& /*context*/) {
  return ListPage(catalog.Read()->ontologies, request, response,
                  [&](const StoredOntology& stored) {
                    Describe(stored, *response.add_ontologies());
                  });
}

absl::Status DeleteOntology(Catalog& catalog,
                            const v1::DeleteOntologyRequest& request,
                            v1::DeleteOntologyResponse& /*response*/,
                            const Context& context) {
  return catalog.DeleteOntology(TargetOf(request.name(), request), context);
}

}  // namespace

Methods OntologyMethods() {
  return {StreamingMethod<PutOntology>(), UnaryMethod(GetOntology),
          UnaryMethod(ListOntologies), StreamingMethod<ExportOntology>(),
          UnaryMethod(DeleteOntology)};
}

}  // namespace graphkin::api
