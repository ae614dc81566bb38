#include "client/cli/graph_text.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/text.h"
#include "fmt/format.h"

namespace graphkin::cli {
namespace {

std::string Joined(const std::vector<std::string>& parts) {
  return Printable(fmt::format("{}", fmt::join(parts, ", ")));
}

}  // namespace

std::string LabelText(const std::string& label, const LabelNames& names) {
  const auto named = names.find(label);
  if (named == names.end()) return label;
  return fmt::format("{} ({})", named->second, label);
}

std::string NodeText(const v1::Node& node, const LabelNames& names) {
  return fmt::format("({}{}{})", node.id(), node.label().empty() ? "" : ": ",
                     LabelText(node.label(), names));
}

std::string GraphText(const v1::Graph& graph, const LabelNames& names) {
  std::map<std::string_view, const v1::Node*> unshown;
  for (const v1::Node& node : graph.nodes()) unshown.emplace(node.id(), &node);
  const auto end = [&](const std::string& id) {
    const auto entry = unshown.extract(id);
    return entry.empty() ? fmt::format("({})", id)
                         : NodeText(*entry.mapped(), names);
  };
  std::vector<std::string> parts;
  for (const v1::Edge& edge : graph.edges()) {
    const std::string source = end(edge.source());
    parts.push_back(fmt::format(
        "{}-{}-{}{}", source,
        edge.label().empty() ? "" : "[" + LabelText(edge.label(), names) + "]",
        graph.directed() ? ">" : "", end(edge.target())));
  }
  for (const v1::Node& node : graph.nodes()) {
    if (unshown.contains(node.id())) parts.push_back(NodeText(node, names));
  }
  return parts.empty() ? "nothing" : Joined(parts);
}

std::string MappingText(
    const google::protobuf::RepeatedPtrField<v1::NodePair>& pairs) {
  std::vector<std::string> parts;
  for (const v1::NodePair& pair : pairs)
    parts.push_back(pair.first() + " -> " + pair.second());
  return Joined(parts);
}

std::string ClassesText(const v1::Support& support) {
  constexpr size_t kMaxClasses = 4;
  std::vector<std::pair<std::string, uint64_t>> classes(
      support.by_class().begin(), support.by_class().end());
  std::ranges::sort(classes, [](const auto& a, const auto& b) {
    return a.second != b.second ? a.second > b.second : a.first < b.first;
  });
  std::vector<std::string> parts;
  for (const auto& [name, count] : classes) {
    if (parts.size() == kMaxClasses) {
      parts.push_back(fmt::format("and {} more", classes.size() - kMaxClasses));
      break;
    }
    parts.push_back(fmt::format("{} {}", name, count));
  }
  return Joined(parts);
}

}  // namespace graphkin::cli
