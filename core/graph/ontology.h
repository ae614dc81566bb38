#ifndef GRAPHKIN_CORE_GRAPH_ONTOLOGY_H_
#define GRAPHKIN_CORE_GRAPH_ONTOLOGY_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "core/graph/label.h"

namespace graphkin {

// What an ontology states about one label. A label may be stated several times;
// the statements add up. A parent needs no statement of its own.
struct Term {
  std::string label;
  std::vector<std::string> parents = {};
  std::string name = {};  // For people, where labels are codes.
  std::vector<std::string> synonyms = {};  // Other labels that mean this one.
};

// A partial order on labels, with kTop above all. Takes memory linear in its
// labels and links. Immutable, so thread-safe.
class Ontology {
 public:
  // Fails on a cycle, which it lists, on an empty label, on invalid UTF-8, and
  // on a synonym that could mean two labels.
  static absl::StatusOr<std::shared_ptr<const Ontology>> Create(
      std::vector<Term> terms);

  Ontology(const Ontology&) = delete;
  Ontology& operator=(const Ontology&) = delete;

  // The statements that it was made from, in NFC.
  std::span<const Term> terms() const { return terms_; }

  // Labels are numbered from kTop to size()-1.
  uint32_t size() const { return nodes_.size(); }

  // Distinct labels and stated links, without top and the links to it.
  uint32_t label_count() const { return size() - 1; }
  uint64_t link_count() const { return link_count_; }

  // `text` must be in NFC. A synonym gives the label that it means.
  std::optional<LabelId> Find(std::string_view text) const;

  std::string_view Text(LabelId label) const { return nodes_[label].text; }
  std::string_view Name(LabelId label) const { return nodes_[label].name; }

  // The length of the longest chain from top.
  uint32_t Depth(LabelId label) const { return nodes_[label].depth; }

  // Whether `general` is `specific` or one of its ancestors.
  bool Covers(LabelId general, LabelId specific) const;

  // Appends the ancestors of `label` other than itself and top, each once.
  void AppendAncestors(LabelId label, std::vector<LabelId>& out) const;

  // The labels one step above or below `label`, sorted by text. A link that
  // others imply is no step.
  std::vector<LabelId> DirectParents(LabelId label) const;
  std::vector<LabelId> DirectChildren(LabelId label) const;

 private:
  // Each label's deepest parent makes a spanning tree, numbered in preorder.
  // That answers Covers at once unless a label on the way has several parents.
  struct Node {
    std::string_view text;
    std::string_view name = {};
    uint32_t depth = 0;
    uint32_t number = 0;
    uint32_t tree_end = 0;  // The subtree has the numbers [number, tree_end).
    uint32_t lowest = 0;    // All descendants lie within [lowest, highest].
    uint32_t highest = 0;
    LabelId fork = kTop;  // The nearest label up the tree with several parents.
  };

  explicit Ontology(std::vector<Term> terms) : terms_(std::move(terms)) {}

  // The deepest parent comes first. Only top has none.
  std::span<const LabelId> Parents(LabelId label) const {
    return {parents_.data() + starts_[label],
            parents_.data() + starts_[label + 1]};
  }

  void SortByText(std::vector<LabelId>& labels) const;

  absl::Status NumberLabels();
  absl::Status LinkLabels();
  absl::StatusOr<std::vector<LabelId>> ParentsFirst() const;
  void IndexOrder(std::span<const LabelId> parents_first);
  void IndexChildren();

  const std::vector<Term> terms_;  // Owns all text.
  absl::flat_hash_map<std::string_view, LabelId> ids_;
  std::vector<Node> nodes_;
  std::vector<uint32_t> starts_;  // By label, into parents_.
  std::vector<LabelId> parents_;
  std::vector<uint32_t> child_starts_;  // By label, into children_.
  std::vector<LabelId> children_;
  uint64_t link_count_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_ONTOLOGY_H_
