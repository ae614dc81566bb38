// The paper's rewrite rules, and the eight operators that are made of them.

#ifndef GRAPHKIN_CORE_REFINEMENT_RULE_H_
#define GRAPHKIN_CORE_REFINEMENT_RULE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/subsumption/relation.h"

namespace graphkin {

// Downward refinements are more specific, and upward ones more general.
enum class Heading : uint8_t { kDown, kUp };

// In the order of kRules.
enum class Rule : uint8_t {
  kR0,
  kR1,
  kR2,
  kR3,
  kR4,
  kUR0,
  kUR1,
  kUR2,
  kR0PO,
  kR1PO,
  kR2PO,
  kR3PO,
  kR4PO,
  kR5PO,
  kR6PO,
  kUR0PO,
  kUR1PO,
  kUR2PO,
  kUR3PO,
  kUR4PO,
};

// What a rule does. With ordered labels, only top is ever added or removed.
enum class Action : uint8_t {
  kAddFirstVertex,  // Starts a component.
  kAddSource,       // A new vertex, with an edge to an old one.
  kAddTarget,       // A new vertex, with an edge from an old one.
  kAddEdge,
  kSplitEdge,  // Puts a new vertex in the middle; both halves keep the label.
  kLowerVertex,
  kLowerEdge,
  kRaiseVertex,
  kRaiseEdge,
  kRemoveEdge,    // One that is no bridge.
  kRemoveVertex,  // With its edge, if it has one.
  kShortenChain,  // Undoes kSplitEdge.
};

struct RuleInfo {
  Rule rule;
  std::string_view name;
  Action action;
  Heading heading;
  bool ordered;

  constexpr bool needs_chains() const {
    return action == Action::kSplitEdge || action == Action::kShortenChain;
  }
};

// R1 and R1PO point opposite ways, as they do in the paper's formulas.
inline constexpr auto kRules = std::to_array<RuleInfo>({
    {Rule::kR0, "R0", Action::kAddFirstVertex, Heading::kDown, false},
    {Rule::kR1, "R1", Action::kAddSource, Heading::kDown, false},
    {Rule::kR2, "R2", Action::kAddTarget, Heading::kDown, false},
    {Rule::kR3, "R3", Action::kAddEdge, Heading::kDown, false},
    {Rule::kR4, "R4", Action::kSplitEdge, Heading::kDown, false},
    {Rule::kUR0, "UR0", Action::kRemoveEdge, Heading::kUp, false},
    {Rule::kUR1, "UR1", Action::kRemoveVertex, Heading::kUp, false},
    {Rule::kUR2, "UR2", Action::kShortenChain, Heading::kUp, false},
    {Rule::kR0PO, "R0PO", Action::kAddFirstVertex, Heading::kDown, true},
    {Rule::kR1PO, "R1PO", Action::kAddTarget, Heading::kDown, true},
    {Rule::kR2PO, "R2PO", Action::kAddSource, Heading::kDown, true},
    {Rule::kR3PO, "R3PO", Action::kAddEdge, Heading::kDown, true},
    {Rule::kR4PO, "R4PO", Action::kLowerVertex, Heading::kDown, true},
    {Rule::kR5PO, "R5PO", Action::kLowerEdge, Heading::kDown, true},
    {Rule::kR6PO, "R6PO", Action::kSplitEdge, Heading::kDown, true},
    {Rule::kUR0PO, "UR0PO", Action::kRaiseVertex, Heading::kUp, true},
    {Rule::kUR1PO, "UR1PO", Action::kRaiseEdge, Heading::kUp, true},
    {Rule::kUR2PO, "UR2PO", Action::kRemoveEdge, Heading::kUp, true},
    {Rule::kUR3PO, "UR3PO", Action::kRemoveVertex, Heading::kUp, true},
    {Rule::kUR4PO, "UR4PO", Action::kShortenChain, Heading::kUp, true},
});

constexpr const RuleInfo& InfoOf(Rule rule) {
  return kRules[static_cast<size_t>(rule)];
}

constexpr std::string_view RuleName(Rule rule) { return InfoOf(rule).name; }
constexpr Action ActionOf(Rule rule) { return InfoOf(rule).action; }

// Actions that raise or lower a label have a rule only if `ordered`.
constexpr Rule RuleFor(Action action, bool ordered) {
  size_t row = 0;
  while (kRules[row].action != action || kRules[row].ordered != ordered) ++row;
  return kRules[row].rule;
}

// One of the eight operators: a choice of rows from kRules.
struct Operator {
  constexpr bool Has(const RuleInfo& row) const {
    return row.heading == heading && row.ordered == ordered &&
           (transitive || !row.needs_chains());
  }

  Heading heading;
  bool ordered;
  bool transitive;
};

// The relation that operators follow when `asked` is asked for. Under object
// identity they are complete only for disjoint chains.
constexpr Relation ForOperators(Relation asked) {
  if (asked.chains == Chains::kNone) return asked;
  return {asked.identity ? Chains::kDisjoint : Chains::kShared, asked.identity};
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_RULE_H_
