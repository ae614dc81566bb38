// ListGraphs and ListTerms. A page token is the last id or label given.

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "core/base/text.h"
#include "graphkin/v1/dataset_service.pb.h"
#include "graphkin/v1/ontology_service.pb.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/method.h"
#include "server/api/paging.h"

namespace graphkin::api {
namespace {

bool ContainsInAnyCase(std::string_view text, std::string_view part) {
  return part.empty() ||
         !std::ranges::search(text, part, {}, absl::ascii_tolower,
                              absl::ascii_tolower)
              .empty();
}

// Of all that it is offered, keeps the `size` lowest keys above `after`.
template <typename Item>
class KeyedPage {
 public:
  using Entries = std::vector<std::pair<std::string_view, Item>>;

  KeyedPage(std::string_view after, size_t size) : after_(after), size_(size) {}

  void Offer(std::string_view key, Item item) {
    ++total_;
    if (key <= after_) return;
    ++ahead_;
    if (heap_.size() == size_) {
      if (key > heap_.front().first) return;
      std::ranges::pop_heap(heap_);
      heap_.pop_back();
    }
    heap_.emplace_back(key, item);
    std::ranges::push_heap(heap_);
  }

  // Calls `add` in the order of the keys, while it says that there is room.
  template <typename Response, typename Add>
  void Fill(Response& response, Add add) {
    std::ranges::sort_heap(heap_);
    size_t given = 0;
    for (bool has_room = true; has_room && given < heap_.size(); ++given) {
      has_room = add(heap_[given].second);
    }
    response.set_total_size(total_);
    if (given < ahead_)
      response.mutable_next_page_token()->assign(heap_[given - 1].first);
  }

 private:
  const std::string_view after_;
  const size_t size_;
  Entries heap_;
  size_t total_ = 0;
  size_t ahead_ = 0;
};

absl::Status ListGraphs(Catalog& catalog, const v1::ListGraphsRequest& request,
                        v1::ListGraphsResponse& response,
                        const Context& context) {
  const auto snapshot = catalog.Read();
  GK_ASSIGN_OR_RETURN(const auto* stored, snapshot->Dataset(request.dataset()));
  GK_ASSIGN_OR_RETURN(const size_t size, PageSize(request.page_size()));
  GK_ASSIGN_OR_RETURN(const Filter filter, FromProto(request.filter()));
  const Corpus& corpus = *stored->corpus;
  GK_ASSIGN_OR_RETURN(const auto chosen, corpus.Select(filter, context));
  absl::flat_hash_set<const GraphRecord*> named;
  for (const std::string& id : request.ids()) named.insert(corpus.Find(id));
  KeyedPage<const GraphRecord*> page(request.page_token(), size);
  for (size_t part = 0; part < chosen.size(); ++part) {
    chosen[part].ForEach([&](size_t slot) {
      const GraphRecord& graph = corpus.parts()[part].segment->graph(slot);
      if (!named.empty() && !named.contains(&graph)) return;
      if (ContainsInAnyCase(graph.id(), request.id_contains()))
        page.Offer(graph.id(), &graph);
    });
  }
  response.set_revision(stored->revision);
  size_t bytes = 0;
  page.Fill(response, [&](const GraphRecord* record) {
    v1::ListedGraph& listed = *response.add_graphs();
    listed.set_node_count(record->vertex_count());
    listed.set_edge_count(record->edge_count());
    v1::Graph& graph = *listed.mutable_graph();
    request.whole() ? ToProto(*record, graph) : HeaderToProto(*record, graph);
    graph.set_directed(corpus.directed());
    return (bytes += listed.ByteSizeLong()) < kStreamMessageBytes;
  });
  return absl::OkStatus();
}

using Synonyms = absl::flat_hash_map<LabelId, std::vector<std::string_view>>;

Synonyms SynonymsIn(const Ontology& ontology) {
  Synonyms synonyms;
  for (const Term& term : ontology.terms()) {
    for (const std::string& synonym : term.synonyms) {
      synonyms[ontology.Find(term.label).value()].push_back(synonym);
    }
  }
  return synonyms;
}

absl::StatusOr<std::vector<LabelId>> ChooseTerms(
    const v1::ListTermsRequest& request, const Ontology& ontology,
    Synonyms& synonyms) {
  if (request.has_parent() || request.has_label()) {
    const std::string& text =
        request.has_parent() ? request.parent() : request.label();
    const auto label = ontology.Find(ToNfc(text));
    if (!label)
      return NotFound("ontology {} has no label {}", Quote(request.ontology()),
                      Quote(text));
    return request.has_parent() ? ontology.DirectChildren(*label)
                                : std::vector{*label};
  }
  const std::string part = ToNfc(request.contains());
  const auto has_part = [&](std::string_view text) {
    return ContainsInAnyCase(text, part);
  };
  std::vector<LabelId> labels;
  for (LabelId label = kTop + 1; label < ontology.size(); ++label) {
    if (has_part(ontology.Text(label)) || has_part(ontology.Name(label)) ||
        (synonyms.contains(label) &&
         std::ranges::any_of(synonyms[label], has_part))) {
      labels.push_back(label);
    }
  }
  return labels;
}

absl::Status ListTerms(Catalog& catalog, const v1::ListTermsRequest& request,
                       v1::ListTermsResponse& response,
                       const Context& /*context*/) {
  const auto snapshot = catalog.Read();
  GK_ASSIGN_OR_RETURN(const auto* stored,
                      snapshot->Ontology(request.ontology()));
  GK_ASSIGN_OR_RETURN(const size_t size, PageSize(request.page_size()));
  const Ontology& ontology = *stored->ontology;
  Synonyms synonyms = SynonymsIn(ontology);
  GK_ASSIGN_OR_RETURN(const auto labels,
                      ChooseTerms(request, ontology, synonyms));
  KeyedPage<LabelId> page(request.page_token(), size);
  for (const LabelId label : labels) page.Offer(ontology.Text(label), label);
  response.set_revision(stored->revision);
  page.Fill(response, [&](LabelId label) {
    v1::ListedTerm& listed = *response.add_terms();
    listed.set_child_count(ontology.DirectChildren(label).size());
    v1::Term& term = *listed.mutable_term();
    term.mutable_label()->assign(ontology.Text(label));
    term.mutable_name()->assign(ontology.Name(label));
    for (const LabelId parent : ontology.DirectParents(label)) {
      if (parent != kTop) term.add_parents()->assign(ontology.Text(parent));
    }
    for (const std::string_view synonym : synonyms[label])
      term.add_synonyms()->assign(synonym);
    return true;
  });
  return absl::OkStatus();
}

}  // namespace

Methods BrowsingMethods() {
  return {UnaryMethod(ListGraphs), UnaryMethod(ListTerms)};
}

}  // namespace graphkin::api
