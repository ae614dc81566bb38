// ontology put, list, export and delete.

#include <string>
#include <utility>

#include "client/cli/resources.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

Json OntologyJson(const v1::Ontology& ontology) {
  return {{"name", ontology.name()},
          {"labels", ontology.label_count()},
          {"links", ontology.link_count()},
          {"revision", ontology.revision()}};
}

absl::Status OntologyPut(Session& session) {
  GK_ASSIGN_OR_RETURN(auto request,
                      WriteRequest<v1::PutOntologyRequest>(session));
  request.set_name(session.argument(0));
  GK_ASSIGN_OR_RETURN(const auto response,
                      session.PutOntology(request, session.argument(1)));
  session.ShowWarnings(response);
  const v1::Ontology& ontology = response.ontology();
  return Report(
      session, OntologyJson(ontology),
      fmt::format("Ontology {} has {} and {}, at revision {}.", ontology.name(),
                  Counted(ontology.label_count(), "label"),
                  Counted(ontology.link_count(), "link"), ontology.revision()));
}

absl::Status OntologyList(Session& session) {
  return ListAll(
      session, "ontologies", {"name", ">labels", ">links", ">revision"},
      &Client::ListOntologies,
      [](const v1::ListOntologiesResponse& page) { return page.ontologies(); },
      OntologyJson);
}

Json TermJson(const v1::Term& term) {
  return {{"label", term.label()},
          {"parents", Array(term.parents())},
          {"name", OrNull(term.name())},
          {"synonyms", Array(term.synonyms())}};
}

absl::StatusOr<std::string> TermRows(const v1::Term& term) {
  std::string rows;
  bool fits = term.synonyms().empty();
  for (int i = 0; i < std::max(1, term.parents_size()); ++i) {
    const std::string parent = term.parents().empty() ? "" : term.parents(i);
    fits &= (term.label() + parent + term.name()).find_first_of("\t\r\n") ==
            std::string::npos;
    rows += fmt::format("{}\t{}\t{}\n", TsvCell(term.label()), TsvCell(parent),
                        TsvCell(term.name()));
  }
  if (fits) return rows;
  return FailedPrecondition(
      "TSV cannot hold the synonyms, tabs or line breaks of {}; use --json",
      Quote(term.label()));
}

absl::Status OntologyExport(Session& session) {
  const bool json = session.options().json;
  v1::ExportOntologyRequest request;
  request.set_name(session.argument(0));
  if (session.options().server.empty()) {
    v1::PutOntologyRequest put;
    put.set_name("ontology");
    GK_RETURN_IF_ERROR(session.PutOntology(put, session.argument(0)).status());
    request.set_name(put.name());
  }
  std::string text = json ? "" : "child\tparent\tname\n";
  const auto take = [&](const auto& response) -> absl::Status {
    for (const v1::Term& term : response.terms()) {
      GK_ASSIGN_OR_RETURN(const std::string lines,
                          json ? Line(TermJson(term)) : TermRows(term));
      text += lines;
    }
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(
      session.client().ExportOntology(request, take, session.call()));
  session.console().Print(text);
  return absl::OkStatus();
}

absl::Status OntologyDelete(Session& session) {
  return DeleteNamed(session, "ontology", &Client::DeleteOntology);
}

}  // namespace

Commands OntologyCommands() {
  return {
      {"ontology put",
       "NAME FILE",
       2,
       2,
       "Create or replace an ontology on a server",
       "graphkin --server 127.0.0.1:7470 ontology put terms terms.tsv",
       {Flag::kOntologyFile, Flag::kIfRevision},
       OntologyPut},
      {"ontology list",
       "",
       0,
       0,
       "List a server's ontologies",
       "graphkin --server 127.0.0.1:7470 ontology list",
       {},
       OntologyList},
      {"ontology export",
       "ONTOLOGY",
       1,
       1,
       "Print an ontology as TSV",
       "graphkin ontology export terms.obo --json > terms.jsonl",
       {Flag::kOntologyFile},
       OntologyExport},
      {"ontology delete",
       "NAME",
       1,
       1,
       "Delete an ontology that no dataset uses",
       "graphkin --server 127.0.0.1:7470 ontology delete terms",
       {Flag::kIfRevision},
       OntologyDelete},
  };
}

}  // namespace graphkin::cli
