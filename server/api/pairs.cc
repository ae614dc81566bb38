#include "server/api/pairs.h"

#include <optional>

namespace graphkin::api {

absl::StatusOr<Pairs> Pairs::Read(Scope& scope, const GraphInputs& first,
                                  const GraphInputs& second,
                                  const Context& context) {
  if (first.size() != second.size() && first.size() != 1 &&
      second.size() != 1) {
    return InvalidArgument(
        "cannot pair {} first graphs with {} second ones: give as many of "
        "each, or a single one",
        first.size(), second.size());
  }
  Pairs pairs(scope);
  GK_ASSIGN_OR_RETURN(pairs.sides_[0], scope.Read("first", first, context));
  GK_ASSIGN_OR_RETURN(pairs.sides_[1], scope.Read("second", second, context));
  const size_t count = first.size() == 1 ? second.size() : first.size();
  for (size_t i = 0; i < count; ++i) {
    GK_ASSIGN_OR_RETURN(
        const bool directed,
        scope.Directed(std::array{&pairs.At(0, i), &pairs.At(1, i)}));
    pairs.directed_.push_back(directed);
  }
  return pairs;
}

absl::Status Pairs::ForEach(
    const Context& context,
    absl::FunctionRef<absl::Status(size_t, Operand, Operand)> visit) const {
  if (directed_.empty()) return absl::OkStatus();
  const auto build = [&](size_t side, size_t pair) {
    return At(side, pair).record.ToGraph(scope_->labels(), directed_[pair]);
  };
  // A single graph may be large, so it is built once for all pairs that can
  // share it.
  std::array<std::optional<Graph>, 2> shared;
  for (const size_t side : {0, 1}) {
    if (sides_[side].size() == 1) shared[side] = build(side, 0);
  }
  return context.ForEach(directed_.size(), [&](size_t pair) {
    std::array<Graph, 2> own;
    const auto operand = [&](size_t side) -> Operand {
      const std::optional<Graph>& common = shared[side];
      if (common && common->directed() == directed_[pair]) {
        return {At(side, pair).record, *common};
      }
      return {At(side, pair).record, own[side] = build(side, pair)};
    };
    return visit(pair, operand(0), operand(1));
  });
}

absl::Status AboutPair(const absl::Status& error, const GraphRecord& first,
                       const GraphRecord& second, const LabelTable& labels) {
  std::string text = fmt::format("graphs {} and {}: {}", Quote(first.id()),
                                 Quote(second.id()), MessageOf(error));
  if (absl::IsFailedPrecondition(error) && HasFlatStar(first, labels)) {
    text += fmt::format(" ({})", kPlainStarNote);
  }
  return {error.code(), text};
}

}  // namespace graphkin::api
