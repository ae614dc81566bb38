// AntiUnify, Unify, FindRemainder and Disintegrate.

#include <utility>
#include <vector>

#include "core/lattice/anti_unification.h"
#include "core/lattice/disintegration.h"
#include "core/lattice/unification.h"
#include "graphkin/v1/calculus_service.pb.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/method.h"
#include "server/api/pairs.h"
#include "server/api/result_graphs.h"

namespace graphkin::api {
namespace {

void PutAntiUnification(const AntiUnification& found,
                        std::span<const Input> group, const LabelTable& labels,
                        v1::AntiUnifyResult& result) {
  std::vector<VertexIds> input_ids;
  for (const Input& input : group) {
    result.add_ids()->assign(input.record.id());
    input_ids.push_back(IdsOf(input.record));
  }
  for (const Generalization& common : found.graphs) {
    v1::MappedGraph& out = *result.add_graphs();
    const VertexIds ids = Numbered(common.graph);
    ToProto(common.graph, labels, ids, *out.mutable_graph());
    NameLabels(out.graph(), labels, *result.mutable_label_names());
    out.set_size(common.size);
    for (size_t i = 0; i < group.size(); ++i) {
      PutMapping(common.mappings[i], ids, input_ids[i],
                 *out.add_mappings()->mutable_pairs());
    }
  }
  if (found.upper_bound != AntiUnification::kNoBound)
    result.set_upper_bound(found.upper_bound);
  result.set_exact(found.exact);
}

absl::StatusOr<AntiUnification> AntiUnifyGroup(
    const Scope& scope, std::span<const Input> group,
    const AntiUnificationOptions& options, Budget budget) {
  std::vector<const Input*> inputs;
  for (const Input& input : group) inputs.push_back(&input);
  GK_ASSIGN_OR_RETURN(const bool directed, scope.Directed(inputs));
  std::vector<Graph> graphs(group.size());
  std::vector<const Graph*> pointers(group.size());
  for (size_t i = 0; i < group.size(); ++i) {
    graphs[i] = group[i].record.ToGraph(scope.labels(), directed);
    pointers[i] = &graphs[i];
  }
  return AntiUnify(pointers, scope.labels(), options, budget);
}

absl::Status AnswerAntiUnify(Catalog& catalog,
                             const v1::AntiUnifyRequest& request,
                             v1::AntiUnifyResponse& response,
                             const Context& context) {
  GK_ASSIGN_OR_RETURN(const Relation relation, FromProto(request.relation()));
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request));
  std::vector<std::vector<Input>> groups(request.groups_size());
  for (size_t i = 0; i < groups.size(); ++i) {
    GK_ASSIGN_OR_RETURN(groups[i],
                        scope.Read(fmt::format("groups[{}].graphs", i),
                                   request.groups(i).graphs(), context));
    response.add_results();
  }
  scope.Sign(response);
  const Budget budget(
      OrDefault(request.budget(), kDefaultAntiUnificationBudget),
      context.cancellation);
  return context.ForEach(groups.size(), [&](size_t i) -> absl::Status {
    GK_ASSIGN_OR_RETURN(
        const auto found,
        AntiUnifyGroup(scope, groups[i], {relation, request.all()}, budget));
    PutAntiUnification(found, groups[i], scope.labels(),
                       *response.mutable_results(i));
    return absl::OkStatus();
  });
}

absl::Status AnswerUnify(Catalog& catalog, const v1::UnifyRequest& request,
                         v1::UnifyResponse& response, const Context& context) {
  return AnswerPairs(
      catalog, request, response, kDefaultUnificationBudget, context,
      [&](const PairTask& task, v1::UnifyResult& result) -> absl::Status {
        GK_ASSIGN_OR_RETURN(
            const auto found,
            Unify(task.first.graph, task.second.graph, task.labels,
                  {task.relation, request.all()}, task.budget));
        const std::array inputs = {IdsOf(task.first.record),
                                   IdsOf(task.second.record)};
        for (const Unifier& unifier : found.graphs) {
          v1::MappedGraph& out = *result.add_graphs();
          const VertexIds ids = Numbered(unifier.graph);
          ToProto(unifier.graph, task.labels, ids, *out.mutable_graph());
          NameLabels(out.graph(), task.labels, *result.mutable_label_names());
          out.set_size(unifier.size);
          for (const size_t i : {0, 1}) {
            PutMapping(unifier.mappings[i], inputs[i], ids,
                       *out.add_mappings()->mutable_pairs());
          }
        }
        result.set_exact(found.exact);
        return absl::OkStatus();
      });
}

void PutSubgraph(const Subgraph& part, const LabelTable& labels,
                 const VertexIds& source, v1::Graph& out, LabelNames& names) {
  ToProto(part.graph, labels, Inherited(part.vertices, source), out);
  NameLabels(out, labels, names);
}

absl::Status AnswerFindRemainder(Catalog& catalog,
                                 const v1::FindRemainderRequest& request,
                                 v1::FindRemainderResponse& response,
                                 const Context& context) {
  return AnswerPairs(
      catalog, request, response, kDefaultDisintegrationBudget, context,
      [&](const PairTask& task,
          v1::FindRemainderResult& result) -> absl::Status {
        GK_ASSIGN_OR_RETURN(
            const auto found,
            RemainderOf(task.first.graph, task.second.graph, task.labels,
                        task.relation, task.budget));
        PutSubgraph(found.property, task.labels, IdsOf(task.second.record),
                    *result.mutable_remainder(), *result.mutable_label_names());
        result.set_exact(found.exact);
        return absl::OkStatus();
      });
}

absl::Status AnswerDisintegrate(Catalog& catalog,
                                const v1::DisintegrateRequest& request,
                                v1::DisintegrateResponse& response,
                                const Context& context) {
  GK_ASSIGN_OR_RETURN(const Relation relation, FromProto(request.relation()));
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request));
  GK_ASSIGN_OR_RETURN(const auto inputs,
                      scope.Read("graphs", request.graphs(), context));
  const auto answer = [&](const Input& input, const Graph& graph,
                          v1::DisintegrateResult& result) -> absl::Status {
    const VertexIds ids = IdsOf(input.record);
    LabelNames& names = *result.mutable_label_names();
    bool each_exact = true;
    const auto add = [&](const DisintegrationStep& step) {
      v1::DisintegrateResult::Step& out = *result.add_steps();
      out.mutable_rule()->assign(RuleName(step.rule));
      if (!request.remainders_only()) {
        PutSubgraph(step.result, scope.labels(), ids, *out.mutable_result(),
                    names);
      }
      PutSubgraph(step.remainder.property, scope.labels(), ids,
                  *out.mutable_remainder(), names);
      out.set_exact(step.remainder.exact);
      each_exact &= step.remainder.exact;
    };
    Budget budget(OrDefault(request.budget(), kDefaultDisintegrationBudget),
                  context.cancellation);
    GK_ASSIGN_OR_RETURN(
        const uint64_t missing,
        VisitDisintegration(graph, scope.labels(), relation, budget, add));
    result.set_exact(each_exact && missing == 0);
    return absl::OkStatus();
  };
  return scope.AnswerEach(inputs, response, context, answer);
}

}  // namespace

Methods LatticeMethods() {
  return {UnaryMethod(AnswerAntiUnify), UnaryMethod(AnswerUnify),
          UnaryMethod(AnswerFindRemainder), UnaryMethod(AnswerDisintegrate)};
}

}  // namespace graphkin::api
