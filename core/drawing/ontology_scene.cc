#include <algorithm>
#include <limits>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "core/base/text.h"
#include "core/drawing/scene.h"
#include "core/drawing/typography.h"
#include "fmt/core.h"

namespace graphkin::drawing {
namespace {

// How many terms make a small picture.
constexpr size_t kOverviewTerms = 60;

constexpr size_t kMaxTermsInTitle = 4;

// Some terms of an ontology, numbered in the order of their coming.
class TermSet {
 public:
  explicit TermSet(const LabelTable& labels) : labels_(labels) {}

  void AddWithAncestors(std::span<const LabelId> terms) {
    size_t next = terms_.size();
    for (const LabelId term : terms) Add(term);
    for (; next < terms_.size(); ++next) {
      for (const LabelId parent : labels_.DirectParents(terms_[next]))
        Add(parent);
    }
  }

  // Goes down from `level` by whole levels: the first in any case, and others
  // while there are no more than `most` terms in all.
  void AddLevels(std::vector<LabelId> level, uint32_t depth, size_t most) {
    for (uint32_t step = 0; step < depth && !level.empty(); ++step) {
      level = ChildrenOf(level);
      const size_t more = std::ranges::count_if(
          level, [&](LabelId term) { return !numbers_.contains(term); });
      if (step > 0 && terms_.size() + more > most) return;
      for (const LabelId term : level) Add(term);
    }
  }

  VertexId NumberOf(LabelId term) const { return numbers_.at(term); }

  // Of the first `most` terms. Each edge leads from a term to a parent.
  Graph ToGraph(size_t most) const {
    const auto kept = std::span(terms_).first(std::min(most, terms_.size()));
    std::vector<Edge> links;
    for (VertexId v = 0; v < kept.size(); ++v) {
      for (const LabelId parent : labels_.DirectParents(kept[v])) {
        if (numbers_.contains(parent) && NumberOf(parent) < kept.size())
          links.push_back({v, NumberOf(parent), kTop});
      }
    }
    return {true, {kept.begin(), kept.end()}, std::move(links)};
  }

 private:
  void Add(LabelId term) {
    if (numbers_.emplace(term, terms_.size()).second) terms_.push_back(term);
  }

  // Those that no earlier call gave.
  std::vector<LabelId> ChildrenOf(std::span<const LabelId> level) {
    std::vector<LabelId> children;
    for (const LabelId term : level) {
      for (const LabelId child : labels_.DirectChildren(term)) {
        if (descendants_.insert(child).second) children.push_back(child);
      }
    }
    return children;
  }

  const LabelTable& labels_;
  std::vector<LabelId> terms_;
  absl::flat_hash_map<LabelId, VertexId> numbers_;
  absl::flat_hash_set<LabelId> descendants_;
};

}  // namespace

std::string Stage::TermsPhrase(std::span<const LabelId> terms) const {
  if (terms.size() > kMaxTermsInTitle) return Counted(terms.size(), "term");
  return absl::StrJoin(terms, ", ", [&](std::string* out, LabelId term) {
    *out += LabelPhrase(term);
  });
}

Scene Stage::OfTerms(std::span<const LabelId> terms,
                     std::optional<uint32_t> depth) const {
  TermSet set(labels_);
  std::vector<LabelId> chosen(terms.begin(), terms.end());
  if (terms.empty()) chosen = {kTop};
  std::ranges::sort(chosen, {}, [&](LabelId id) { return labels_.Text(id); });
  chosen.erase(std::ranges::unique(chosen).begin(), chosen.end());
  set.AddWithAncestors(chosen);
  constexpr uint32_t kAll = std::numeric_limits<uint32_t>::max();
  const bool overview = !depth && chosen == std::vector{kTop};
  set.AddLevels(chosen, overview ? kAll : depth.value_or(1),
                overview ? kOverviewTerms : kAll);

  const Graph graph = set.ToGraph(max_vertices_);
  Paints paints(graph, Tone::kPlain);
  for (const LabelId term : terms) {
    if (set.NumberOf(term) < graph.vertex_count())
      paints.vertices[set.NumberOf(term)].tone = Tone::kShared;
  }
  Scene scene;
  std::vector<VertexId> kept;
  Panel& panel = scene.panels.emplace_back(PanelOf(graph, paints, {}, kept));
  const Graph whole = set.ToGraph(kAll);
  panel.omitted_vertices += whole.vertex_count() - graph.vertex_count();
  panel.omitted_edges += whole.edge_count() - graph.edge_count();
  panel.upward = true;
  for (Item& link : panel.edges) link.text.clear();
  for (VertexId v = 0; v < kept.size(); ++v) {
    const LabelId term = panel.graph.label(v);
    panel.ids.push_back(Visible(labels_.Text(term)));
    const size_t hidden = labels_.DirectChildren(term).size() -
                          panel.graph.Arcs(v, Way::kIn).size();
    if (hidden > 0) {
      panel.vertices[v].detail =
          "+ " + Counted(hidden, "more child", "more children");
    }
  }
  panel.LimitText();
  scene.title = terms.empty() ? "The ontology from the top"
                              : "The ontology around " + TermsPhrase(chosen);
  scene.description =
      fmt::format("{}: {}.", scene.title, Counted(kept.size(), "term"));
  scene.notes = {"Arrows lead to more general terms; * is the top."};
  return scene;
}

}  // namespace graphkin::drawing
