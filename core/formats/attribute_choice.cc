#include "core/formats/attribute_choice.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/table_reader.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

using AttributeKeys = std::vector<std::string_view>;

constexpr size_t kMaxAttributesShown = 40;

// As ColumnKey spells them, the likeliest first.
constexpr auto kUsualVertexLabels = std::to_array<std::string_view>(
    {"nodelabel", "vertexlabel", "labels", "labelv", "element", "symbol",
     "chem", "atom", "resname", "type", "nodetype", "kind", "name", "text"});
constexpr auto kUsualEdgeLabels = std::to_array<std::string_view>(
    {"labels", "labele", "relation", "relationship", "predicate", "role",
     "interaction", "type", "edgetype", "kind", "bond", "bondtype", "order",
     "valence"});

// These tell one item from the next, or say how it is drawn.
constexpr auto kNeverLabels = std::to_array<std::string_view>(
    {"id",        "key",      "name",      "uuid",     "description", "colour",
     "pos",       "position", "shape",     "style",    "date",        "time",
     "timestamp", "dir",      "lp",        "xlp",      "headlp",      "taillp",
     "lhead",     "ltail",    "samehead",  "sametail", "comment",     "group",
     "layer",     "rects",    "fixedsize", "labelloc", "margin"});

// Graphviz has whole families of those.
constexpr auto kDrawingWords =
    std::to_array<std::string_view>({"arrow", "color", "font", "href", "image",
                                     "headport", "tailport", "tooltip", "url"});

bool IsNeverLabel(const std::string& column_key) {
  return std::ranges::count(kNeverLabels, column_key) > 0 ||
         std::ranges::any_of(kDrawingWords, [&](std::string_view word) {
           return column_key.starts_with(word) || column_key.ends_with(word);
         });
}

std::optional<std::string_view> FindKey(const AttributeKeys& keys,
                                        std::string_view wanted) {
  if (std::ranges::binary_search(keys, wanted)) return wanted;
  const auto found = std::ranges::find_if(
      keys, [&](std::string_view key) { return SameWord(key, wanted); });
  return found == keys.end() ? std::nullopt : std::optional(*found);
}

std::optional<std::string_view> UsualKey(
    const AttributeKeys& keys, std::span<const std::string_view> usual) {
  std::optional<std::string_view> best;
  for (const std::string_view key : keys) {
    const auto found = std::ranges::find(usual, ColumnKey(key));
    if (found == usual.end()) continue;
    best = key;
    usual = {usual.begin(), found};
  }
  return best;
}

// Numbers under an unknown name are measures more often than they are labels.
std::optional<std::string_view> OnlyKeyWithWords(const DraftItems& items,
                                                 const AttributeKeys& keys) {
  std::optional<std::string_view> only;
  for (const std::string_view key : keys) {
    const std::string_view sample = items.Sample(key);
    if (sample.empty() || IsNumeral(sample) || sample.starts_with('[') ||
        sample.starts_with('{') || SameWord(sample, "true") ||
        SameWord(sample, "false") || IsNeverLabel(ColumnKey(key))) {
      continue;
    }
    if (only) return std::nullopt;
    only = key;
  }
  return only;
}

std::vector<std::string_view> IdsOf(const DraftItems& items) {
  std::vector<std::string_view> ids(items.size());
  for (size_t i = 0; i < ids.size(); ++i) ids[i] = items.id(i);
  return ids;
}

// NetworkX writes such labels into GML and GEXF.
bool OnlyNumber(const DraftItems& items,
                const std::vector<std::string_view>& labels) {
  for (size_t i = 0; i < labels.size(); ++i) {
    if (labels[i] != items.id(i) || !WholeNumber(labels[i])) return false;
  }
  return true;
}

// Unlike "7" or "n7".
bool IsName(std::string_view id) {
  return id.size() > 1 && !absl::ascii_isdigit(id.back());
}

}  // namespace

void SeenAttributes::Add(std::string_view key) {
  if (keys_.contains(key)) return;
  has_more_ = keys_.size() == kMaxAttributesShown;
  if (!has_more_) keys_.emplace(key);
}

std::string SeenAttributes::List() const {
  const auto quote = [](std::string* out, const std::string& key) {
    *out += Quote(key);
  };
  return absl::StrJoin(keys_, ", ", quote) + (has_more_ ? " and more" : "");
}

absl::Status SeenAttributes::Missing(std::string_view flag,
                                     std::string_view wanted,
                                     std::string_view noun) const {
  return InvalidArgument("{} names {}, but no {} has that attribute; {}", flag,
                         Quote(wanted), noun,
                         empty() ? "there are none" : "there are: " + List());
}

LabelChoice::LabelChoice(Of of, const ReadOptions& options)
    : of_(of),
      wanted_(of == Of::kVertices ? options.vertex_label : options.edge_label),
      is_query_(options.is_query),
      noun_(of == Of::kVertices ? "vertex" : "edge"),
      flag_(of == Of::kVertices ? "--vertex-label" : "--edge-label") {}

std::vector<std::string_view> LabelChoice::Labels(const GraphDraft& draft) {
  const bool of_vertices = of_ == Of::kVertices;
  const DraftItems& items = of_vertices ? draft.vertices : draft.edges;
  if (items.size() == 0) return {};
  saw_items_ = true;
  const AttributeKeys keys = items.Keys();
  for (const std::string_view key : keys) seen_.Add(key);
  if (!wanted_.empty()) {
    const auto key = FindKey(keys, wanted_);
    if (key || (of_vertices && wanted_ == "id")) {
      saw_wanted_ = true;
      return key ? items.Values(*key) : IdsOf(items);
    }
    if (wanted_ == "none" || !is_query_ || saw_wanted_) {
      saw_wanted_ |= wanted_ == "none";
      return std::vector<std::string_view>(items.size());
    }
  }
  if (of_vertices && draft.ids_are_labels && !FindKey(keys, kLabelKey)) {
    saw_labels_ = true;
    return IdsOf(items);
  }
  const auto key = EvidentKey(items, keys);
  if (!key) {
    lacking_ += !evident_.empty() && UsualOrOnlyKey(items, keys) ? 1 : 0;
    has_names_ |= of_vertices && IsName(items.id(0));
    return std::vector<std::string_view>(items.size());
  }
  std::vector<std::string_view> labels = items.Values(*key);
  only_numbers_ |= of_vertices && *key == kLabelKey &&
                   UsualKey(keys, kUsualVertexLabels) &&
                   OnlyNumber(items, labels);
  return labels;
}

std::optional<std::string_view> LabelChoice::UsualOrOnlyKey(
    const DraftItems& items, const AttributeKeys& keys) const {
  const auto key = of_ == Of::kVertices ? UsualKey(keys, kUsualVertexLabels)
                                        : UsualKey(keys, kUsualEdgeLabels);
  return key ? key : OnlyKeyWithWords(items, keys);
}

std::optional<std::string_view> LabelChoice::EvidentKey(
    const DraftItems& items, const AttributeKeys& keys) {
  auto key = FindKey(keys, kLabelKey);
  if (!key && of_ == Of::kEdges) {
    key = UsualKey(keys, std::to_array<std::string_view>({"edgelabel"}));
  }
  saw_labels_ |= key.has_value();
  if (!key && !evident_.empty()) return FindKey(keys, evident_);
  if (!key && wanted_.empty()) {
    key = UsualOrOnlyKey(items, keys);
    if (key) guessed_.Add(*key);
  }
  if (key && evident_.empty()) evident_ = *key;
  return key;
}

absl::Status LabelChoice::Finish(std::vector<std::string>& warnings) const {
  if (wanted_.empty()) {
    WarnOfOwnChoice(warnings);
  } else if (saw_items_ && !saw_wanted_) {
    if (!is_query_ || (!saw_labels_ && !seen_.empty())) {
      return seen_.Missing(flag_, wanted_, noun_);
    }
    warnings.push_back(
        fmt::format("no {} has the attribute {}, so {}", noun_, Quote(wanted_),
                    saw_labels_ ? "its own labels are used" : "all are alike"));
  }
  return absl::OkStatus();
}

void LabelChoice::WarnOfOwnChoice(std::vector<std::string>& warnings) const {
  if (lacking_ > 0) {
    warnings.push_back(fmt::format(
        "{} no {} labels where an earlier graph has its own; {} picks among {}",
        Counted(lacking_, "graph has", "graphs have"), noun_, flag_,
        seen_.List()));
  } else if (only_numbers_) {
    warnings.push_back(
        fmt::format("{} labels only repeat the numbers that are their ids; {} "
                    "picks among {}",
                    noun_, flag_, seen_.List()));
  } else if (!guessed_.empty()) {
    if (seen_.size() == 1) return;  // There was no other choice.
    warnings.push_back(
        fmt::format("{} labels are taken from {}; {} picks among {}", noun_,
                    guessed_.List(), flag_, seen_.List()));
  } else if (!saw_labels_ && !seen_.empty()) {
    warnings.push_back(
        fmt::format("no {} has an evident label, so all are alike; {} picks "
                    "among {}",
                    noun_, flag_, seen_.List()));
  } else if (!saw_labels_ && has_names_) {
    warnings.push_back(fmt::format(
        "no {} has a label, so all are alike; {} id takes their ids", noun_,
        flag_));
  }
}

void ClassChoice::Apply(RecordHeader& header) {
  if (wanted_.empty()) return;
  saw_graphs_ = true;
  if (!header.class_name.empty()) {
    if (SameWord(wanted_, "class")) {
      saw_wanted_ = true;
      return;
    }
    header.metadata.emplace("class", std::exchange(header.class_name, ""));
  }
  AttributeKeys keys;
  for (const auto& [key, value] : header.metadata) {
    keys.emplace_back(key);
    if (!saw_wanted_) seen_.Add(key);
  }
  if (const auto key = FindKey(keys, wanted_)) {
    saw_wanted_ = true;
    header.class_name = header.metadata.extract(std::string(*key)).mapped();
  }
}

absl::Status ClassChoice::Finish() const {
  if (!saw_graphs_ || saw_wanted_ || is_query_) return absl::OkStatus();
  return seen_.Missing("--class", wanted_, "graph");
}

}  // namespace graphkin
