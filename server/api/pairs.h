#ifndef GRAPHKIN_SERVER_API_PAIRS_H_
#define GRAPHKIN_SERVER_API_PAIRS_H_

#include <array>
#include <vector>

#include "core/base/budget.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/scope.h"

namespace graphkin::api {

// The `first` and `second` graphs of a request, paired by position, or a single
// one with each of the other's.
class Pairs {
 public:
  // `scope` must outlive the result.
  static absl::StatusOr<Pairs> Read(Scope& scope, const GraphInputs& first,
                                    const GraphInputs& second,
                                    const Context& context);

  size_t size() const { return directed_.size(); }

  // Calls `visit(position, first, second)` for each pair, in parallel.
  absl::Status ForEach(
      const Context& context,
      absl::FunctionRef<absl::Status(size_t, Operand, Operand)> visit) const;

  // Adds a result for each pair to `response`, and calls `answer(first, second,
  // result)` in parallel to fill in all but its ids.
  template <typename Response, typename Answer>
  absl::Status AnswerEach(Response& response, const Context& context,
                          Answer answer) const {
    scope_->Sign(response);
    for (size_t i = 0; i < directed_.size(); ++i) response.add_results();
    auto& results = *response.mutable_results();
    return ForEach(context, [&](size_t i, Operand first, Operand second) {
      results[i].mutable_first_id()->assign(first.record.id());
      results[i].mutable_second_id()->assign(second.record.id());
      return answer(first, second, results[i]);
    });
  }

 private:
  explicit Pairs(const Scope& scope) : scope_(&scope) {}

  const Input& At(size_t side, size_t pair) const {
    return sides_[side][sides_[side].size() == 1 ? 0 : pair];
  }

  const Scope* scope_;
  std::array<std::vector<Input>, 2> sides_;
  std::vector<bool> directed_;  // By pair.
};

// A search on one pair.
struct PairTask {
  Operand first;
  Operand second;
  const LabelTable& labels;
  Relation relation;
  Budget& budget;
};

// `error`, told with the ids of the pair that it is about.
absl::Status AboutPair(const absl::Status& error, const GraphRecord& first,
                       const GraphRecord& second, const LabelTable& labels);

// Answers a request of pairs that has a `relation` and a `budget`, by calling
// `answer(task, result)`.
template <typename Request, typename Response, typename Answer>
absl::Status AnswerPairs(const Catalog& catalog, const Request& request,
                         Response& response, uint64_t default_budget,
                         const Context& context, Answer answer) {
  GK_ASSIGN_OR_RETURN(const Relation relation, FromProto(request.relation()));
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request));
  GK_ASSIGN_OR_RETURN(
      const Pairs pairs,
      Pairs::Read(scope, request.first(), request.second(), context));
  return pairs.AnswerEach(
      response, context, [&](Operand first, Operand second, auto& result) {
        Budget budget(OrDefault(request.budget(), default_budget),
                      context.cancellation);
        const absl::Status status = answer(
            PairTask{first, second, scope.labels(), relation, budget}, result);
        return status.ok() ? absl::OkStatus()
                           : AboutPair(status, first.record, second.record,
                                       scope.labels());
      });
}

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_PAIRS_H_
