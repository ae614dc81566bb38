#include "core/formats/node_link.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <set>
#include <string_view>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/json_splitter.h"
#include "fmt/format.h"
#include "simdjson.h"

namespace graphkin {
namespace {

namespace dom = simdjson::dom;

using Fields = std::map<std::string_view, dom::element>;

constexpr size_t kMaxKeysShown = 8;

// A string as it is, and any other value as its JSON.
std::string TextOf(dom::element value) {
  if (std::string_view text; value.get(text) == simdjson::SUCCESS) {
    return std::string(text);
  }
  if (int64_t number = 0; value.get(number) == simdjson::SUCCESS) {
    return std::to_string(number);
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

// Reads the vertices or the edges of graphs: objects with N - 1 required keys
// and then "label".
template <size_t N>
class ItemReader {
 public:
  using Values = std::array<std::string, N>;

  ItemReader(std::string_view noun, std::array<std::string_view, N> keys)
      : noun_(noun), keys_(keys) {}

  template <typename Add>
  absl::Status ReadAll(std::string_view key, dom::element list, Add add) {
    dom::array items;
    if (list.get(items) != simdjson::SUCCESS) {
      return InvalidArgument("{} must be an array", Quote(key));
    }
    size_t position = 0;
    for (const dom::element item : items) {
      Values values;
      absl::Status status = Read(item, values);
      if (status.ok()) status = add(values);
      if (!status.ok()) return At(fmt::format("{}[{}]", key, position), status);
      ++position;
    }
    return absl::OkStatus();
  }

  // Labels under another name would otherwise go missing unnoticed.
  void Warn(std::string_view file, std::vector<std::string>& warnings) const {
    if (saw_label_ || other_keys_.empty()) return;
    warnings.push_back(
        fmt::format("{}: no {} has a \"label\", so all are alike; not read: {}",
                    file, noun_, fmt::join(other_keys_, ", ")));
  }

 private:
  absl::Status Read(dom::element item, Values& values) {
    dom::object object;
    if (item.get(object) != simdjson::SUCCESS) {
      return InvalidArgument("must be an object with {}", Quote(keys_[0]));
    }
    std::array<bool, N> seen = {};
    for (const auto [key, value] : object) {
      const size_t i = std::ranges::find(keys_, key) - keys_.begin();
      if (value.is_null()) continue;
      if (i == N) {
        NoteOtherKey(key);
      } else if (std::exchange(seen[i], true)) {
        return RepeatedKey(key);
      } else if (i + 1 < N) {
        values[i] = TextOf(value);  // NetworkX writes a tuple id as an array.
      } else {
        GK_ASSIGN_OR_RETURN(values[i], ScalarText(key, value));
        saw_label_ = true;
      }
    }
    for (size_t i = 0; i + 1 < N; ++i) {
      if (!seen[i]) return InvalidArgument("has no {}", Quote(keys_[i]));
    }
    return absl::OkStatus();
  }

  void NoteOtherKey(std::string_view key) {
    // "key" only tells NetworkX's parallel edges apart.
    if (!saw_label_ && key != "key" && other_keys_.size() < kMaxKeysShown) {
      other_keys_.insert(Quote(key));
    }
  }

  std::string_view noun_;
  std::array<std::string_view, N> keys_;
  bool saw_label_ = false;
  std::set<std::string> other_keys_;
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
absl::Status ReadHeader(Fields fields, RecordHeader& header) {
  GK_RETURN_IF_ERROR(Spill(fields, "graph", fields));
  if (const auto id = Take(fields, "id")) {
    GK_ASSIGN_OR_RETURN(header.id, ScalarText("id", *id));
  } else if (fields.contains("name")) {
    header.id = TextOf(fields["name"]);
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

class NodeLinkReader : public GraphReader {
 public:
  NodeLinkReader(TextInput input, const ReadOptions& options)
      : input_(std::move(input)), options_(options) {}

  absl::StatusOr<std::optional<SourcedGraph>> Next() override {
    GK_ASSIGN_OR_RETURN(const bool has_more, splitter_.Next());
    if (!has_more) return std::nullopt;
    ++count_;
    std::string& text = splitter_.text();
    text.reserve(text.size() + simdjson::SIMDJSON_PADDING);
    dom::element root;
    if (const auto error = parser_.parse(text).get(root);
        error != simdjson::SUCCESS) {
      return splitter_.SyntaxError(simdjson::error_message(error));
    }
    std::string origin = input_.Place(splitter_.first_line());
    RecordHeader header;
    auto record = Convert(root, header);
    if (record.ok()) return SourcedGraph{*std::move(record), std::move(origin)};
    if (!header.id.empty()) origin += ": graph " + Quote(header.id);
    return At(origin, record.status());
  }

  const TextInput& input() const override { return input_; }

  std::vector<std::string> Warnings() const override {
    std::vector<std::string> warnings;
    vertices_.Warn(input_.name(), warnings);
    edges_.Warn(input_.name(), warnings);
    return warnings;
  }

 private:
  absl::StatusOr<GraphRecord> Convert(dom::element root, RecordHeader& header) {
    GK_ASSIGN_OR_RETURN(Fields fields, FieldsOf("a graph", root));
    GK_RETURN_IF_ERROR(CheckShape(fields));
    const std::string_view edges_key =
        fields.contains("links") ? "links" : "edges";
    const dom::element nodes = fields.extract("nodes").mapped();
    const auto edges = Take(fields, edges_key);
    GK_RETURN_IF_ERROR(ReadHeader(std::move(fields), header));
    if (options_.undirected) header.directed = false;

    RecordBuilder builder;
    GK_RETURN_IF_ERROR(vertices_.ReadAll("nodes", nodes, [&](const auto& v) {
      return builder.AddVertex(v[0], v[1]);
    }));
    if (edges) {
      GK_RETURN_IF_ERROR(edges_.ReadAll(edges_key, *edges, [&](const auto& e) {
        return builder.AddEdge(e[0], e[1], e[2]);
      }));
    }
    if (header.id.empty()) {
      header.id = fmt::format(
          "{}#{}", std::filesystem::path(input_.name()).stem().string(),
          count_);
    }
    return builder.Build(header);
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

  TextInput input_;
  const ReadOptions options_;
  JsonSplitter splitter_{input_};
  dom::parser parser_;
  ItemReader<2> vertices_{"vertex", {"id", "label"}};
  ItemReader<3> edges_{"edge", {"source", "target", "label"}};
  uint64_t count_ = 0;
};

}  // namespace

std::unique_ptr<GraphReader> ReadNodeLink(TextInput input,
                                          const ReadOptions& options) {
  return std::make_unique<NodeLinkReader>(std::move(input), options);
}

}  // namespace graphkin
