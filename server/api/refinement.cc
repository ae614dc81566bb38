// Inspect, Refine and FindPath.

#include <algorithm>
#include <utility>

#include "core/graph/shapes.h"
#include "core/graph/size.h"
#include "core/refinement/operators.h"
#include "core/refinement/path.h"
#include "core/search/within.h"
#include "graphkin/v1/calculus_service.pb.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/method.h"
#include "server/api/paging.h"
#include "server/api/pairs.h"
#include "server/api/result_graphs.h"

namespace graphkin::api {
namespace {

absl::Status AnswerInspect(Catalog& catalog, const v1::InspectRequest& request,
                           v1::InspectResponse& response,
                           const Context& context) {
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request));
  GK_ASSIGN_OR_RETURN(const auto inputs,
                      scope.Read("graphs", request.graphs(), context));
  const auto answer = [&](const Input&, const Graph& graph,
                          v1::InspectResult& result) {
    const Shapes shapes = ShapesOf(graph);
    result.set_node_count(graph.vertex_count());
    result.set_edge_count(graph.edge_count());
    result.set_component_count(shapes.components);
    result.set_size(Size(graph, scope.labels()));
    result.set_connected(shapes.connected);
    result.set_tree(shapes.tree);
    result.set_dag(shapes.dag);
    result.mutable_bridges()->Assign(shapes.bridges.begin(),
                                     shapes.bridges.end());
    return absl::OkStatus();
  };
  return scope.AnswerEach(inputs, response, context, answer);
}

// Returns the ids that it gave the vertices.
VertexIds PutRefinement(const Refinement& refinement, const LabelTable& labels,
                        const VertexIds& source, v1::Refinement& out) {
  VertexIds ids = Inherited(refinement.origins, source);
  out.mutable_rule()->assign(RuleName(refinement.rule));
  ToProto(refinement.graph, labels, ids, *out.mutable_graph());
  return ids;
}

void NameRefinements(
    const google::protobuf::RepeatedPtrField<v1::Refinement>& refinements,
    const LabelTable& labels, LabelNames& names) {
  for (const v1::Refinement& one : refinements) {
    NameLabels(one.graph(), labels, names);
  }
}

absl::Status CheckRefine(const v1::RefineRequest& request) {
  const bool down = request.heading() == v1::HEADING_DOWN;
  if (!down && request.heading() != v1::HEADING_UP) {
    return InvalidArgument("heading must be up or down");
  }
  if (request.within() && (!down || !request.labels().empty())) {
    return InvalidArgument(
        "within a dataset, refinements go down and take their labels from it");
  }
  if (!request.within() && request.filter().ByteSizeLong() > 0) {
    return InvalidArgument(
        "a filter applies only to refining within a dataset");
  }
  if (!request.page_token().empty() && request.graphs_size() != 1) {
    return InvalidArgument("a page token is for one graph, not {}",
                           request.graphs_size());
  }
  return absl::OkStatus();
}

// A token from a batch goes on with only one of its graphs.
v1::RefineRequest WithoutGraphs(v1::RefineRequest request) {
  request.clear_graphs();
  return request;
}

struct RefineJob {
  absl::Status ByRules(Operand input, v1::RefineResult& result,
                       const Context& context) const {
    RefineOptions options{
        request.heading() == v1::HEADING_UP ? Heading::kUp : Heading::kDown,
        !relation.plain(),
        request.trees_only(),
        {},
        {page.offset(), page.size()}};
    if (!alphabet.empty()) options.alphabet = alphabet;
    Budget budget(OrDefault(request.budget(), kDefaultRefineBudget),
                  context.cancellation);
    GK_ASSIGN_OR_RETURN(const auto found,
                        Refine(input.graph, scope.labels(), options, budget));
    const VertexIds ids = IdsOf(input.record);
    for (const Refinement& refinement : found.refinements) {
      PutRefinement(refinement, scope.labels(), ids, *result.add_refinements());
    }
    if (found.more) result.set_next_page_token(page.NextToken());
    result.set_exact(found.exact);
    return absl::OkStatus();
  }

  absl::Status FromData(Operand input, v1::RefineResult& result,
                        const Context& context) const {
    GK_ASSIGN_OR_RETURN(Filter filter, FromProto(request.filter()));
    const WithinOptions options{
        relation,
        request.trees_only(),
        std::move(filter),
        OrDefault(request.budget(), kDefaultWithinBudget),
        {page.offset(), page.size()}};
    GK_ASSIGN_OR_RETURN(const auto found,
                        RefineWithin(*scope.dataset()->corpus, input.graph,
                                     scope.labels(), options, context));
    const VertexIds ids = IdsOf(input.record);
    for (const auto& [refinement, matches] : found.refinements) {
      v1::Refinement& out = *result.add_refinements();
      PutRefinement(refinement, scope.labels(), ids, out);
      PutSupport(matches.count, matches.by_class, *out.mutable_support());
    }
    PutSupport(found.matches.count, found.matches.by_class,
               *result.mutable_support());
    if (page.end() < found.total) result.set_next_page_token(page.NextToken());
    result.set_exact(found.exact);
    return absl::OkStatus();
  }

  const v1::RefineRequest& request;
  const Scope& scope;
  Relation relation;
  Page page;
  std::vector<LabelId> alphabet = {};
};

absl::Status AnswerRefine(Catalog& catalog, const v1::RefineRequest& request,
                          v1::RefineResponse& response,
                          const Context& context) {
  GK_RETURN_IF_ERROR(CheckRefine(request));
  GK_ASSIGN_OR_RETURN(const Relation relation, FromProto(request.relation()));
  GK_ASSIGN_OR_RETURN(
      Scope scope, Scope::Open(catalog, request,
                               request.within() ? Scope::Dataset::kRequired
                                                : Scope::Dataset::kOptional));
  GK_ASSIGN_OR_RETURN(const auto inputs,
                      scope.Read("graphs", request.graphs(), context));
  GK_ASSIGN_OR_RETURN(const Page page,
                      Page::Read(WithoutGraphs(request), scope.revision()));
  if (request.within() && std::ranges::any_of(inputs, [&](const Input& input) {
        return HasFlatStar(input.record, scope.labels());
      })) {
    scope.Warn(kPlainStarNote);
  }
  RefineJob job{request, scope, relation, page};
  for (const std::string& label : request.labels())
    job.alphabet.push_back(scope.AddLabel(label));
  const auto answer = [&](const Input& input, const Graph& graph,
                          v1::RefineResult& result) {
    const absl::Status status =
        request.within() ? job.FromData({input.record, graph}, result, context)
                         : job.ByRules({input.record, graph}, result, context);
    NameLabels(input.record, scope.labels(), *result.mutable_label_names());
    NameRefinements(result.refinements(), scope.labels(),
                    *result.mutable_label_names());
    return status;
  };
  return scope.AnswerEach(inputs, response, context, answer);
}

absl::Status AnswerFindPath(Catalog& catalog,
                            const v1::FindPathRequest& request,
                            v1::FindPathResponse& response,
                            const Context& context) {
  return AnswerPairs(
      catalog, request, response, kDefaultPathBudget, context,
      [&](const PairTask& task, v1::FindPathResult& result) -> absl::Status {
        GK_ASSIGN_OR_RETURN(
            const auto path,
            FindRefinementPath(task.first.graph, task.second.graph, task.labels,
                               task.relation, task.budget));
        VertexIds ids = IdsOf(task.first.record);
        for (const Refinement& step : path.steps) {
          v1::Refinement& out = *result.add_steps();
          ids = PutRefinement(step, task.labels, ids, out);
          if (request.rules_only()) out.clear_graph();
        }
        NameRefinements(result.steps(), task.labels,
                        *result.mutable_label_names());
        PutMapping(path.images, ids, IdsOf(task.second.record),
                   *result.mutable_mapping());
        result.set_isomorphic(path.isomorphic);
        return absl::OkStatus();
      });
}

}  // namespace

Methods RefinementMethods() {
  return {UnaryMethod(AnswerInspect), UnaryMethod(AnswerRefine),
          UnaryMethod(AnswerFindPath)};
}

}  // namespace graphkin::api
