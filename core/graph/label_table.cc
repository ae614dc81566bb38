#include "core/graph/label_table.h"

#include <deque>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace graphkin {

// The labels from `first` on that one table added.
struct LabelTable::Layer {
  explicit Layer(LabelId first_label) : first(first_label) {}

  void Add(std::string_view text) {
    const LabelId label = first + texts.size();
    ids.emplace(texts.emplace_back(text), label);
  }

  LabelId first;
  std::deque<std::string> texts;  // A deque never moves what `ids` points to.
  absl::flat_hash_map<std::string_view, LabelId> ids;
};

LabelTable::LabelTable(std::shared_ptr<const Ontology> ontology)
    : ontology_(std::move(ontology)),
      ontology_size_(ordered() ? ontology_->size() : 1),
      size_(ontology_size_) {}

LabelTable LabelTable::Fork() const {
  LabelTable fork(ontology_);
  fork.size_ = size_;
  fork.layers_ = layers_;
  return fork;
}

void LabelTable::Compact() {
  if (layers_.empty()) return;
  size_t keep = layers_.size() - 1;
  while (keep > 0 && layers_[keep - 1]->texts.size() <
                         size_t{2} * (size_ - layers_[keep]->first)) {
    --keep;
  }
  if (keep + 1 == layers_.size()) return;
  auto merged = std::make_shared<Layer>(layers_[keep]->first);
  for (size_t i = keep; i < layers_.size(); ++i) {
    for (const std::string& text : layers_[i]->texts) merged->Add(text);
  }
  layers_.resize(keep);
  layers_.push_back(std::move(merged));
  owns_last_layer_ = true;
}

LabelId LabelTable::Intern(std::string_view text) {
  if (const auto label = Find(text)) return *label;
  if (!owns_last_layer_) {
    layers_.push_back(std::make_shared<Layer>(size_));
    owns_last_layer_ = true;
  }
  layers_.back()->Add(text);
  return size_++;
}

std::optional<LabelId> LabelTable::Find(std::string_view text) const {
  if (text == kTopText) return kTop;
  if (ordered()) {
    if (const auto label = ontology_->Find(text)) return label;
  }
  for (const auto& layer : layers_) {
    const auto found = layer->ids.find(text);
    if (found != layer->ids.end()) return found->second;
  }
  return std::nullopt;
}

std::string_view LabelTable::Text(LabelId label) const {
  if (label == kTop) return kTopText;
  if (InOntology(label)) return ontology_->Text(label);
  size_t i = layers_.size() - 1;
  while (layers_[i]->first > label) --i;
  return layers_[i]->texts[label - layers_[i]->first];
}

std::string_view LabelTable::Name(LabelId label) const {
  return ordered() && InOntology(label) ? ontology_->Name(label) : "";
}

uint32_t LabelTable::Depth(LabelId label) const {
  if (!ordered()) return 0;
  return InOntology(label) ? ontology_->Depth(label) : 1;
}

void LabelTable::AppendAncestors(LabelId label,
                                 std::vector<LabelId>& out) const {
  if (ordered() && InOntology(label)) ontology_->AppendAncestors(label, out);
}

std::vector<LabelId> LabelTable::DirectParents(LabelId label) const {
  if (!ordered()) return {};
  if (!InOntology(label)) return {kTop};
  return ontology_->DirectParents(label);
}

std::vector<LabelId> LabelTable::DirectChildren(LabelId label) const {
  if (!ordered() || !InOntology(label)) return {};
  return ontology_->DirectChildren(label);
}

}  // namespace graphkin
