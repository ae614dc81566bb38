// NetworkX's node-link JSON: one graph, an array of them, or one after another.

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string_view>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/readers/formats.h"
#include "core/formats/readers/json_splitter.h"
#include "core/formats/words.h"
#include "simdjson.h"

namespace graphkin {
namespace {

namespace dom = simdjson::dom;

using Fields = std::map<std::string_view, dom::element>;

constexpr double kLeastWithExponent = 1e16;

// A string as it is, and any other value as its JSON; but 6.0 as 6.
std::string TextOf(dom::element value) {
  if (std::string_view text; value.get(text) == simdjson::SUCCESS) {
    return std::string(text);
  }
  if (int64_t number = 0; value.get(number) == simdjson::SUCCESS) {
    return std::to_string(number);
  }
  if (double real = 0; value.get(real) == simdjson::SUCCESS &&
                       std::abs(real) < kLeastWithExponent &&
                       real == std::trunc(real)) {
    return std::to_string(static_cast<int64_t>(real));
  }
  return simdjson::minify(value);
}

absl::StatusOr<std::string> ScalarText(std::string_view key,
                                       dom::element value) {
  if (value.is_array() || value.is_object()) {
    return InvalidArgument("{} must be a string or a number, not {}",
                           Quote(key), Quote(TextOf(value)));
  }
  return TextOf(value);
}

absl::Status RepeatedKey(std::string_view key) {
  return InvalidArgument("the key {} is repeated", Quote(key));
}

// Leaves out what is null.
absl::StatusOr<Fields> FieldsOf(std::string_view what, dom::element value) {
  dom::object object;
  if (value.get(object) != simdjson::SUCCESS) {
    return InvalidArgument("{} must be an object", what);
  }
  Fields fields;
  for (const auto [key, field] : object) {
    if (!field.is_null() && !fields.emplace(key, field).second) {
      return RepeatedKey(key);
    }
  }
  return fields;
}

std::optional<dom::element> Take(Fields& fields, std::string_view key) {
  const auto entry = fields.extract(key);
  if (entry.empty()) return std::nullopt;
  return entry.mapped();
}

// As TextOf, but it copies to `spare` only what is not a string.
std::string_view ViewOf(dom::element value, std::string& spare) {
  std::string_view text;
  return value.get(text) == simdjson::SUCCESS ? text : spare = TextOf(value);
}

// Reads the vertices or the edges of a graph: objects with N required keys.
template <size_t N>
class JsonItems {
 public:
  // `label` is the attribute that the user chose, if any.
  JsonItems(std::array<std::string_view, N> keys, std::string_view label,
            DraftItems& items)
      : keys_(keys), label_(label.empty() ? kLabelKey : label), items_(items) {}

  absl::Status ReadAll(std::string_view key, dom::element list) {
    dom::array array;
    if (list.get(array) != simdjson::SUCCESS) {
      return InvalidArgument("{} must be an array", Quote(key));
    }
    size_t position = 0;
    for (const dom::element item : array) {
      if (absl::Status status = Read(item); !status.ok()) {
        return At(fmt::format("{}[{}]", key, position), status);
      }
      ++position;
    }
    return absl::OkStatus();
  }

 private:
  absl::Status Read(dom::element item) {
    dom::object object;
    if (item.get(object) != simdjson::SUCCESS) {
      return InvalidArgument("must be an object with {}", Quote(keys_[0]));
    }
    std::array<std::optional<std::string_view>, 2> ends;
    bool has_label = false;
    for (const auto [key, value] : object) {
      if (value.is_null()) continue;
      const size_t i = std::ranges::find(keys_, key) - keys_.begin();
      if (i < N) {
        if (ends[i]) return RepeatedKey(key);
        ends[i] = ViewOf(value, spare_[i]);  // NetworkX's tuples are arrays.
        continue;
      }
      if (key == label_) {
        if (std::exchange(has_label, true)) return RepeatedKey(key);
        if (!value.is_string()) {
          GK_RETURN_IF_ERROR(ScalarText(key, value).status());
        }
      } else if (key == "key") {
        continue;  // It only tells NetworkX's parallel edges apart.
      }
      items_.Set(items_.size(), key, ViewOf(value, spare_[N]));
    }
    for (size_t i = 0; i < N; ++i) {
      if (!ends[i]) return InvalidArgument("has no {}", Quote(keys_[i]));
    }
    items_.Add(*ends[0], ends[1].value_or(""), 0);
    return absl::OkStatus();
  }

  const std::array<std::string_view, N> keys_;
  const std::string_view label_;
  DraftItems& items_;
  std::array<std::string, N + 1> spare_;
};

// Moves the entries of the object at `key`, if there is one, to `into`.
absl::Status Spill(Fields& from, std::string_view key, Fields& into) {
  const auto value = Take(from, key);
  if (!value) return absl::OkStatus();
  GK_ASSIGN_OR_RETURN(const Fields inner, FieldsOf(Quote(key), *value));
  for (const auto& [name, field] : inner) {
    const auto [entry, is_new] = into.emplace(name, field);
    if (!is_new && TextOf(entry->second) != TextOf(field)) {
      return InvalidArgument("{} is given twice, once inside {}", Quote(name),
                             Quote(key));
    }
  }
  return absl::OkStatus();
}

// `fields` are all but the vertices and edges.
absl::Status ReadJsonHeader(Fields fields, RecordHeader& header) {
  GK_RETURN_IF_ERROR(Spill(fields, "graph", fields));
  if (const auto id = Take(fields, "id")) {
    GK_ASSIGN_OR_RETURN(header.id, ScalarText("id", *id));
  }
  if (const auto name = Take(fields, "class")) {
    GK_ASSIGN_OR_RETURN(header.class_name, ScalarText("class", *name));
  }
  if (const auto directed = Take(fields, "directed")) {
    if (!directed->is_bool()) {
      return InvalidArgument("\"directed\" must be true or false, not {}",
                             simdjson::minify(*directed));
    }
    header.directed = directed->get_bool().value_unsafe();
  }
  Take(fields, "multigraph");
  GK_RETURN_IF_ERROR(Spill(fields, "metadata", fields));
  for (const auto& [key, value] : fields) {
    header.metadata.emplace(key, TextOf(value));
  }
  return absl::OkStatus();
}

class NodeLinkParser : public GraphParser {
 public:
  NodeLinkParser(TextInput& input, const ReadOptions& options)
      : options_(options), splitter_(input) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    GK_ASSIGN_OR_RETURN(const bool has_more, splitter_.Next());
    if (!has_more) return false;
    draft.line = splitter_.first_line();
    std::string& text = splitter_.text();
    text.reserve(text.size() + simdjson::SIMDJSON_PADDING);
    dom::element root;
    if (const auto error = parser_.parse(text).get(root);
        error != simdjson::SUCCESS) {
      splitter_.RejectSyntax(simdjson::error_message(error), draft);
    } else {
      draft.Reject(Convert(root, draft));
    }
    return true;
  }

 private:
  absl::Status Convert(dom::element root, GraphDraft& draft) const {
    GK_ASSIGN_OR_RETURN(Fields fields, FieldsOf("a graph", root));
    GK_RETURN_IF_ERROR(CheckShape(fields));
    const std::string_view edges_key =
        fields.contains("links") ? "links" : "edges";
    const dom::element nodes = fields.extract("nodes").mapped();
    const auto edges = Take(fields, edges_key);
    GK_RETURN_IF_ERROR(ReadJsonHeader(std::move(fields), draft.header));
    GK_RETURN_IF_ERROR(
        JsonItems<1>({"id"}, options_.vertex_label, draft.vertices)
            .ReadAll("nodes", nodes));
    if (!edges) return absl::OkStatus();
    return JsonItems<2>({"source", "target"}, options_.edge_label, draft.edges)
        .ReadAll(edges_key, *edges);
  }

  // Refuses what would otherwise be read as a graph with parts missing.
  static absl::Status CheckShape(const Fields& fields) {
    if (!fields.contains("nodes")) {
      return InvalidArgument("not a node-link graph: it has no \"nodes\"");
    }
    const size_t edge_lists = fields.count("edges") + fields.count("links");
    if (edge_lists > 1) {
      return InvalidArgument(R"(has both "edges" and "links")");
    }
    for (const auto& [key, value] : fields) {
      if (edge_lists == 0 && key != "nodes" && value.is_array()) {
        return InvalidArgument(
            R"(has the list {} but no "edges"; rename it, or add "edges": [])",
            Quote(key));
      }
    }
    return absl::OkStatus();
  }

  const ReadOptions& options_;
  JsonSplitter splitter_;
  dom::parser parser_;
};

// Some SMILES and some Turtle start with a square bracket too.
bool LooksLikeJson(std::string_view head) {
  head = Trimmed(head);
  if (!head.starts_with('[')) return head.starts_with('{');
  head = Trimmed(head.substr(1));
  return head.starts_with('{') || head == "]";
}

}  // namespace

GraphFormat NodeLinkFormat() {
  return {
      "json", {"jsonl", "ndjson"}, LooksLikeJson, OpenParser<NodeLinkParser>};
}

}  // namespace graphkin
