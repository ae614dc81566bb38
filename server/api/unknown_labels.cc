#include "server/api/unknown_labels.h"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/text.h"
#include "fmt/core.h"

namespace graphkin::api {
namespace {

constexpr size_t kMaxNamed = 8;

}  // namespace

std::optional<std::string> UnknownLabelsWarning(
    const Ontology* ontology, std::span<const GraphRecord> graphs) {
  if (ontology == nullptr) return std::nullopt;
  absl::flat_hash_map<std::string_view, uint64_t> uses;
  for (const GraphRecord& graph : graphs) {
    graph.ForEachLabel([&](std::string_view label, uint32_t count) {
      if (!ontology->Find(label)) uses[label] += count;
    });
  }
  if (uses.empty()) return std::nullopt;
  std::vector<std::pair<std::string_view, uint64_t>> sorted(uses.begin(),
                                                            uses.end());
  std::ranges::sort(sorted, [](const auto& a, const auto& b) {
    return std::tie(b.second, a.first) < std::tie(a.second, b.first);
  });
  std::string text =
      fmt::format("the ontology lacks {}, put directly under top",
                  Counted(sorted.size(), "label"));
  for (size_t i = 0; i < std::min(sorted.size(), kMaxNamed); ++i) {
    text +=
        fmt::format("{} {} ({})", i == 0 ? ":" : ",", Quote(sorted[i].first),
                    Counted(sorted[i].second, "use"));
  }
  if (sorted.size() > kMaxNamed) text += ", ...";
  return text;
}

}  // namespace graphkin::api
