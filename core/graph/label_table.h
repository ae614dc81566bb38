#ifndef GRAPHKIN_CORE_GRAPH_LABEL_TABLE_H_
#define GRAPHKIN_CORE_GRAPH_LABEL_TABLE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "core/graph/label.h"
#include "core/graph/ontology.h"

namespace graphkin {

// Numbers labels: first those of its ontology, if it has one, then any others,
// which sit directly under top. All text must be in NFC.
//
// A table is built by one thread and then only read, by any number of them. To
// add to it after that, fork it: a write or a request pays only for the labels
// that it brings.
class LabelTable {
 public:
  // Labels are flat if `ontology` is null.
  explicit LabelTable(std::shared_ptr<const Ontology> ontology = nullptr);

  LabelTable(LabelTable&&) = default;
  LabelTable& operator=(LabelTable&&) = default;

  // A table that starts with the same numbers. This one must not change after.
  LabelTable Fork() const;

  // Keeps look-ups fast in a table that descends from many forks, in amortized
  // logarithmic time for each label.
  void Compact();

  LabelId Intern(std::string_view text);
  std::optional<LabelId> Find(std::string_view text) const;

  uint32_t size() const { return size_; }
  bool ordered() const { return ontology_ != nullptr; }
  const std::shared_ptr<const Ontology>& ontology() const { return ontology_; }

  // Whether `label` is top or one of the ontology's.
  bool InOntology(LabelId label) const { return label < ontology_size_; }

  std::string_view Text(LabelId label) const;

  // What the ontology calls `label`; often empty.
  std::string_view Name(LabelId label) const;

  // The length of the longest chain from top; 0 for flat labels.
  uint32_t Depth(LabelId label) const;

  // Appends the ancestors of `label` other than itself and top.
  void AppendAncestors(LabelId label, std::vector<LabelId>& out) const;

  // The labels one step above or below `label`, sorted by text; none if labels
  // are flat. Top's children are only the ontology's: what else a table holds
  // depends on what was read into it.
  std::vector<LabelId> DirectParents(LabelId label) const;
  std::vector<LabelId> DirectChildren(LabelId label) const;

 private:
  struct Layer;

  std::shared_ptr<const Ontology> ontology_;
  uint32_t ontology_size_;
  uint32_t size_;
  std::vector<std::shared_ptr<Layer>> layers_;
  bool owns_last_layer_ = false;  // The others are shared and never change.
};

// Says which labels of a pattern stand for which labels of a graph. A small
// view of a table, which must outlive it.
class LabelOrder {
 public:
  // Whether "*" stands for any label when labels are flat.
  enum class Star : uint8_t { kOrdinary, kWildcard };

  LabelOrder(const LabelTable& table, Star star)
      : table_(&table), has_top_(table.ordered() || star == Star::kWildcard) {}

  const LabelTable& table() const { return *table_; }

  bool Covers(LabelId general, LabelId specific) const {
    if (general == specific) return true;
    if (general == kTop) return has_top_;
    return table_->InOntology(general) && table_->InOntology(specific) &&
           table_->ontology()->Covers(general, specific);
  }

  // Appends each label that covers `label`: itself first, and top last.
  void AppendCovering(LabelId label, std::vector<LabelId>& out) const {
    out.push_back(label);
    table_->AppendAncestors(label, out);
    if (has_top_ && label != kTop) out.push_back(kTop);
  }

 private:
  const LabelTable* table_;
  bool has_top_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_LABEL_TABLE_H_
