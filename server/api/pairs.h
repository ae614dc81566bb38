#ifndef GRAPHKIN_SERVER_API_PAIRS_H_
#define GRAPHKIN_SERVER_API_PAIRS_H_

#include <array>
#include <vector>

#include "server/api/scope.h"

namespace graphkin::api {

// A graph in both of its forms.
struct Operand {
  const GraphRecord& record;
  const Graph& graph;
};

// The `first` and `second` graphs of a request, paired by position, or a single
// one with each of the other's.
class Pairs {
 public:
  // `scope` must outlive the result.
  static absl::StatusOr<Pairs> Read(Scope& scope, const GraphInputs& first,
                                    const GraphInputs& second,
                                    const Context& context);

  // Adds a result for each pair to `response`, and calls `answer(first, second,
  // result)` in parallel to fill in all but its ids.
  template <typename Response, typename Answer>
  absl::Status AnswerEach(Response& response, const Context& context,
                          Answer answer) const {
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

  absl::Status ForEach(
      const Context& context,
      absl::FunctionRef<absl::Status(size_t, Operand, Operand)> visit) const;

  const Scope* scope_;
  std::array<std::vector<Input>, 2> sides_;
  std::vector<bool> directed_;  // By pair.
};

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_PAIRS_H_
