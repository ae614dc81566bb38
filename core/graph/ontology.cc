#include "core/graph/ontology.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/container/inlined_vector.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/graph/relations.h"

namespace graphkin {
namespace {

constexpr size_t kMaxListedInCycle = 50;

absl::Status NormalizeLabel(std::string& label) {
  if (label.empty()) return InvalidArgument("a label is empty");
  if (!IsUtf8(label)) {
    return InvalidArgument("label {} is not valid UTF-8", Quote(label));
  }
  label = ToNfc(label);
  return absl::OkStatus();
}

absl::Status Normalize(Term& term) {
  GK_RETURN_IF_ERROR(NormalizeLabel(term.label));
  if (!IsUtf8(term.name)) return InvalidArgument("its name is not valid UTF-8");
  for (auto* labels : {&term.parents, &term.synonyms}) {
    for (std::string& label : *labels) {
      GK_RETURN_IF_ERROR(NormalizeLabel(label));
    }
  }
  return absl::OkStatus();
}

// The name that means top because it is the only root, or "*".
std::string_view NameOfTop(std::span<const Term> terms) {
  absl::flat_hash_set<std::string_view> not_roots = {kTopRelation};
  for (const Term& term : terms) {
    if (!term.parents.empty()) not_roots.insert(term.label);
    not_roots.insert(term.synonyms.begin(), term.synonyms.end());
  }
  absl::flat_hash_set<std::string_view> roots;
  for (const Term& term : terms) {
    if (!not_roots.contains(term.label)) roots.insert(term.label);
    for (const std::string_view parent : term.parents) {
      if (!not_roots.contains(parent)) roots.insert(parent);
    }
  }
  const bool named = roots.size() == 1 &&
                     (roots.contains("top") || roots.contains("owl:Thing"));
  return named ? *roots.begin() : kTopText;
}

absl::Status CycleError(const Ontology& ontology,
                        std::span<const LabelId> cycle) {
  std::string chain;
  for (const LabelId label :
       cycle.first(std::min(cycle.size(), kMaxListedInCycle))) {
    chain += Quote(ontology.Text(label)) + " -> ";
  }
  if (cycle.size() > kMaxListedInCycle) {
    chain += fmt::format("({} more) -> ", cycle.size() - kMaxListedInCycle);
  }
  return InvalidArgument("the ontology has a cycle, from child to parent: {}{}",
                         chain, Quote(ontology.Text(cycle[0])));
}

}  // namespace

absl::StatusOr<std::shared_ptr<const Ontology>> Ontology::Create(
    std::vector<Term> terms) {
  for (size_t i = 0; i < terms.size(); ++i) {
    if (const absl::Status status = Normalize(terms[i]); !status.ok()) {
      return At(fmt::format("term {} ({})", i + 1, Quote(terms[i].label)),
                status);
    }
  }
  std::shared_ptr<Ontology> ontology(new Ontology(std::move(terms)));
  GK_RETURN_IF_ERROR(ontology->NumberLabels());
  GK_RETURN_IF_ERROR(ontology->LinkLabels());
  GK_ASSIGN_OR_RETURN(const auto parents_first, ontology->ParentsFirst());
  ontology->IndexOrder(parents_first);
  ontology->IndexChildren();
  return ontology;
}

absl::Status Ontology::NumberLabels() {
  nodes_.push_back({.text = kTopText});
  ids_.reserve(terms_.size() + 3);
  for (const auto top : {kTopText, kTopRelation, NameOfTop(terms_)}) {
    ids_[top] = kTop;
  }
  const auto add = [&](std::string_view text) {
    const auto [entry, is_new] = ids_.try_emplace(text, size());
    if (is_new) nodes_.push_back({.text = text});
    return entry->second;
  };
  for (const Term& term : terms_) {
    const LabelId label = add(term.label);
    if (!term.name.empty()) nodes_[label].name = term.name;
  }
  for (const Term& term : terms_) {
    const LabelId label = ids_.at(term.label);
    for (const std::string_view synonym : term.synonyms) {
      const LabelId meant = ids_.try_emplace(synonym, label).first->second;
      if (meant != label) {
        return InvalidArgument("{} is a synonym of {}, but also means {}",
                               Quote(synonym), Quote(term.label),
                               Quote(Text(meant)));
      }
    }
  }
  for (const Term& term : terms_) std::ranges::for_each(term.parents, add);
  return absl::OkStatus();
}

absl::Status Ontology::LinkLabels() {
  std::vector<std::pair<LabelId, LabelId>> links;  // Child, parent.
  std::vector<bool> has_parent(size());
  for (const Term& term : terms_) {
    const LabelId child = ids_.at(term.label);
    for (const std::string_view text : term.parents) {
      if (child == kTop) {
        return InvalidArgument(
            "the ontology has a cycle: {} is top, so it cannot be under {}",
            Quote(term.label), Quote(text));
      }
      if (const LabelId parent = ids_.at(text); parent != kTop) {
        links.emplace_back(child, parent);
        has_parent[child] = true;
      }
    }
  }
  for (LabelId label = 1; label < size(); ++label) {
    if (!has_parent[label]) links.emplace_back(label, kTop);
  }
  std::ranges::sort(links);
  links.erase(std::ranges::unique(links).begin(), links.end());
  starts_.assign(size() + 1, 0);
  for (const auto& [child, parent] : links) {
    ++starts_[child + 1];
    parents_.push_back(parent);
    if (parent != kTop) ++link_count_;
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  return absl::OkStatus();
}

// Walks up from every label, so a cycle that no root reaches is found too.
absl::StatusOr<std::vector<LabelId>> Ontology::ParentsFirst() const {
  enum class State : uint8_t { kNew, kOnPath, kListed };
  std::vector<State> states(size(), State::kNew);
  std::vector<uint32_t> parents_seen(size());
  std::vector<LabelId> order;
  std::vector<LabelId> path;
  for (LabelId start = 0; start < size(); ++start) {
    if (states[start] == State::kNew) path.push_back(start);
    while (!path.empty()) {
      const LabelId label = path.back();
      states[label] = State::kOnPath;
      if (parents_seen[label] == Parents(label).size()) {
        states[label] = State::kListed;
        order.push_back(label);
        path.pop_back();
        continue;
      }
      const LabelId parent = Parents(label)[parents_seen[label]++];
      if (states[parent] == State::kOnPath) {
        return CycleError(*this, {std::ranges::find(path, parent), path.end()});
      }
      if (states[parent] == State::kNew) path.push_back(parent);
    }
  }
  return order;
}

void Ontology::IndexOrder(std::span<const LabelId> parents_first) {
  const auto below_top = parents_first.subspan(1);
  for (const LabelId label : below_top) {
    const std::span parents(&parents_[starts_[label]], Parents(label).size());
    std::iter_swap(parents.begin(),
                   std::ranges::max_element(
                       parents, {}, [&](LabelId p) { return Depth(p); }));
    nodes_[label].depth = Depth(parents[0]) + 1;
    nodes_[label].fork = parents.size() > 1 ? label : nodes_[parents[0]].fork;
  }
  std::vector<uint32_t> subtree(size(), 1);
  for (size_t i = below_top.size(); i-- > 0;) {
    subtree[Parents(below_top[i])[0]] += subtree[below_top[i]];
  }
  // Each tree_end grows as the children take their ranges.
  nodes_[kTop].tree_end = 1;
  for (const LabelId label : below_top) {
    Node& node = nodes_[label];
    Node& parent = nodes_[Parents(label)[0]];
    node.number = node.lowest = node.highest = parent.tree_end;
    node.tree_end = node.number + 1;
    parent.tree_end += subtree[label];
  }
  for (size_t i = below_top.size(); i-- > 0;) {
    const Node& node = nodes_[below_top[i]];
    for (const LabelId parent : Parents(below_top[i])) {
      nodes_[parent].lowest = std::min(nodes_[parent].lowest, node.lowest);
      nodes_[parent].highest = std::max(nodes_[parent].highest, node.highest);
    }
  }
}

void Ontology::IndexChildren() {
  child_starts_.assign(size() + 1, 0);
  for (const LabelId parent : parents_) ++child_starts_[parent];
  std::partial_sum(child_starts_.begin(), child_starts_.end(),
                   child_starts_.begin());
  children_.resize(parents_.size());
  for (LabelId label = 0; label < size(); ++label) {
    for (const LabelId parent : Parents(label)) {
      children_[--child_starts_[parent]] = label;
    }
  }
}

std::optional<LabelId> Ontology::Find(std::string_view text) const {
  const auto found = ids_.find(text);
  if (found == ids_.end()) return std::nullopt;
  return found->second;
}

bool Ontology::Covers(LabelId general, LabelId specific) const {
  const Node& goal = nodes_[general];
  absl::InlinedVector<LabelId, 16> pending = {specific};
  absl::flat_hash_set<LabelId> seen_forks;
  while (!pending.empty()) {
    const Node& node = nodes_[pending.back()];
    pending.pop_back();
    if (goal.number <= node.number && node.number < goal.tree_end) return true;
    const bool may_be_below = goal.lowest <= node.lowest &&
                              node.highest <= goal.highest &&
                              Depth(node.fork) > goal.depth;
    if (may_be_below && seen_forks.insert(node.fork).second) {
      const auto parents = Parents(node.fork);
      pending.insert(pending.end(), parents.begin(), parents.end());
    }
  }
  return false;
}

void Ontology::AppendAncestors(LabelId label, std::vector<LabelId>& out) const {
  const bool one_chain = nodes_[label].fork == kTop;
  absl::flat_hash_set<LabelId> seen;
  for (size_t next = out.size();; label = out[next++]) {
    for (const LabelId parent : Parents(label)) {
      if (parent != kTop && (one_chain || seen.insert(parent).second)) {
        out.push_back(parent);
      }
    }
    if (next == out.size()) return;
  }
}

void Ontology::SortByText(std::vector<LabelId>& labels) const {
  std::ranges::sort(labels, {}, [&](LabelId label) { return Text(label); });
}

std::vector<LabelId> Ontology::DirectParents(LabelId label) const {
  std::vector<LabelId> direct(Parents(label).begin(), Parents(label).end());
  if (direct.size() < 2) return direct;
  absl::flat_hash_set<LabelId> implied;
  std::vector<LabelId> pending = direct;
  while (!pending.empty()) {
    const auto parents = Parents(pending.back());
    pending.pop_back();
    for (const LabelId parent : parents) {
      if (implied.insert(parent).second) pending.push_back(parent);
    }
  }
  std::erase_if(direct, [&](LabelId p) { return implied.contains(p); });
  SortByText(direct);
  return direct;
}

std::vector<LabelId> Ontology::DirectChildren(LabelId label) const {
  std::vector<LabelId> direct(children_.begin() + child_starts_[label],
                              children_.begin() + child_starts_[label + 1]);
  std::erase_if(direct, [&](LabelId child) {
    return std::ranges::any_of(Parents(child), [&](LabelId parent) {
      return parent != label && Covers(label, parent);
    });
  });
  SortByText(direct);
  return direct;
}

RelationCounts CountRelations(const Ontology& ontology) {
  const auto id = [&](std::string_view text) { return *ontology.Find(text); };
  absl::flat_hash_set<LabelId> relations;
  for (const Term& term : ontology.terms()) {
    if (std::ranges::count(term.parents, kTopRelation) > 0) {
      relations.insert(id(term.label));
    }
  }
  if (relations.empty()) return {};
  absl::flat_hash_set<std::pair<LabelId, LabelId>> links;
  for (const Term& term : ontology.terms()) {
    const LabelId child = id(term.label);
    if (!relations.contains(child)) continue;
    for (const std::string& parent : term.parents) {
      if (id(parent) != kTop) links.emplace(child, id(parent));
    }
  }
  return {static_cast<uint32_t>(relations.size()), links.size()};
}

}  // namespace graphkin
