#include "core/subsumption/target_matcher.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "core/base/bitset.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();

// Beyond this, rows of bits are mostly zeros and lists of arcs do better.
constexpr uint32_t kMaxVertices = 512;

// The search has no defense against symmetry, so it soon gives way.
constexpr uint64_t kPlacementsPerVertex = 48;

// What Subsumes does for each vertex and edge before it counts steps.
constexpr uint64_t kSetUpStepsEach = 8;

void Add(uint64_t* set, VertexId v) { set[v / 64] |= uint64_t{1} << (v % 64); }

void Remove(uint64_t* set, VertexId v) {
  set[v / 64] &= ~(uint64_t{1} << (v % 64));
}

void Intersect(std::span<uint64_t> set, const uint64_t* other) {
  for (size_t w = 0; w < set.size(); ++w) set[w] &= other[w];
}

uint32_t Count(std::span<const uint64_t> set) {
  uint32_t count = 0;
  for (const uint64_t word : set) count += std::popcount(word);
  return count;
}

bool IsEmpty(std::span<const uint64_t> set) {
  return std::ranges::all_of(set, [](uint64_t word) { return word == 0; });
}

bool IsSubset(std::span<const uint64_t> set, std::span<const uint64_t> other) {
  for (size_t w = 0; w < set.size(); ++w) {
    if ((set[w] & ~other[w]) != 0) return false;
  }
  return true;
}

VertexId TakeFirst(std::span<uint64_t> set) {
  for (size_t w = 0; w < set.size(); ++w) {
    if (set[w] == 0) continue;
    const VertexId first = 64 * w + std::countr_zero(set[w]);
    set[w] &= set[w] - 1;
    return first;
  }
  return kNoVertex;
}

}  // namespace

TargetMatcher::TargetMatcher(const Graph& target, LabelOrder order,
                             Relation relation)
    : target_(target),
      order_(order),
      relation_(relation),
      width_(target.vertex_count() / 64 + 1) {
  if (target.vertex_count() > kMaxVertices) return;
  for (const Way way : target.ways()) {
    auto& sets = with_degree_[static_cast<size_t>(way)];
    for (VertexId v = 0; v < target.vertex_count(); ++v) {
      const size_t degree = target.Arcs(v, way).size();
      while (sets.size() < degree + 2) sets.push_back(NewSets(1));
      for (size_t d = 0; d <= degree; ++d) Add(&sets_[sets[d]], v);
    }
  }
}

size_t TargetMatcher::NewSets(size_t count) {
  sets_.resize(sets_.size() + count * width_);
  return sets_.size() - count * width_;
}

size_t TargetMatcher::CoveredVertices(LabelId label) {
  const auto [entry, is_new] = covered_vertices_.try_emplace(label);
  if (!is_new) return entry->second;
  const size_t set = entry->second = NewSets(1);
  for (VertexId v = 0; v < target_.vertex_count(); ++v) {
    if (order_.Covers(label, target_.label(v))) Add(&sets_[set], v);
  }
  return set;
}

// A row of targets for each source; if directed, then the reverse.
size_t TargetMatcher::CoveredEdges(LabelId label) {
  const auto [entry, is_new] = covered_edges_.try_emplace(label);
  if (!is_new) return entry->second;
  const size_t n = target_.vertex_count();
  const size_t out = entry->second = NewSets(n * target_.ways().size());
  const size_t in = target_.directed() ? out + n * width_ : out;
  for (const Edge& edge : target_.edges()) {
    if (!order_.Covers(label, edge.label)) continue;
    Add(&sets_[out + edge.source * width_], edge.target);
    Add(&sets_[in + edge.target * width_], edge.source);
  }
  return out;
}

Verdict TargetMatcher::Decide(std::span<const LabelId> labels,
                              std::span<const Edge> edges, Budget& budget) {
  if (labels.empty()) return Verdict::kYes;
  if (target_.vertex_count() == 0) return Verdict::kNo;
  if (!budget.Spend(labels.size() + edges.size())) return Verdict::kUnknown;
  if (std::max<size_t>(labels.size(), target_.vertex_count()) <= kMaxVertices) {
    steps_ = 0;
    const Verdict verdict = DecideDirectly(labels, edges);
    if (!budget.Spend(steps_)) return Verdict::kUnknown;
    // An edge is a chain too, so only "yes" holds for every relation.
    if (verdict == Verdict::kYes) return verdict;
    if (verdict == Verdict::kNo && relation_.plain()) return verdict;
  }
  if (!budget.Spend(kSetUpStepsEach * (labels.size() + edges.size()))) {
    return Verdict::kUnknown;
  }
  const Graph pattern(target_.directed(), {labels.begin(), labels.end()},
                      {edges.begin(), edges.end()});
  const auto found = Subsumes({pattern, target_, order_, relation_}, budget);
  return found.ok() ? found->verdict : Verdict::kUnknown;
}

// Searches for a plain witness of the pattern less its loops, with parallel
// edges free to share an image.
Verdict TargetMatcher::DecideDirectly(std::span<const LabelId> labels,
                                      std::span<const Edge> edges) {
  ReadPattern(labels, edges);
  if (!Narrow() || (relation_.identity && !HasRoom())) return Verdict::kNo;
  ChooseOrder();
  const Verdict verdict = Search();
  return verdict == Verdict::kYes && HasLoopOrBundle() ? Verdict::kUnknown
                                                       : verdict;
}

void TargetMatcher::ReadPattern(std::span<const LabelId> labels,
                                std::span<const Edge> edges) {
  vertices_.assign(labels.size(), {kNone, {}, kNone, kNoVertex});
  links_.clear();
  const auto link = [&](VertexId from, VertexId to, size_t way, size_t rows) {
    links_.push_back({to, vertices_[from].first_link, rows});
    vertices_[from].first_link = links_.size() - 1;
    if (from != to) ++vertices_[from].degree[way];
  };
  const size_t in = target_.directed() ? 1 : 0;
  for (const auto [source, target, label] : edges) {
    const size_t rows = CoveredEdges(label);
    link(source, target, 0, rows + in * target_.vertex_count() * width_);
    link(target, source, in, rows);
  }

  domains_.resize(labels.size() * width_);
  const size_t most = relation_.identity ? kNone : 1;
  for (VertexId u = 0; u < labels.size(); ++u) {
    const size_t covered = CoveredVertices(labels[u]);
    std::copy_n(&sets_[covered], width_, Domain(u).begin());
    for (size_t way = 0; way <= in; ++way) {
      const auto& sets = with_degree_[way];  // The last one is empty.
      const size_t degree =
          std::min({size_t{vertices_[u].degree[way]}, most, sets.size() - 1});
      Intersect(Domain(u), &sets_[sets[degree]]);
    }
  }
}

// One sweep each way. For a tree that is numbered from its root, that leaves
// only clashes of identity to the search.
bool TargetMatcher::Narrow() {
  const auto count = static_cast<VertexId>(vertices_.size());
  for (VertexId u = count; u-- > 0;) {
    if (!Revise(u)) return false;
  }
  for (VertexId u = 0; u < count; ++u) {
    if (!Revise(u)) return false;
  }
  return true;
}

// Keeps in the domains of the neighbors of `u` only what an image of `u` could
// reach. Returns false if a domain is empty.
bool TargetMatcher::Revise(VertexId u) {
  const Set domain = Domain(u);
  for (uint32_t i = vertices_[u].first_link; i != kNone; i = links_[i].next) {
    scratch_.assign(width_, 0);
    const uint64_t* rows = &sets_[links_[i ^ 1].rows];
    uint64_t images = 0;
    for (size_t word = 0; word < width_; ++word) {
      ForEachBit(domain[word], 64 * word, [&](size_t v) {
        for (size_t w = 0; w < width_; ++w) scratch_[w] |= rows[v * width_ + w];
        ++images;
      });
    }
    steps_ += 1 + images * width_ / 8;
    const Set far = Domain(links_[i].to);
    Intersect(far, scratch_.data());
    if (IsEmpty(far)) return false;
  }
  return !IsEmpty(domain);
}

// Whether no domain is too small for all the vertices that are confined to it.
bool TargetMatcher::HasRoom() {
  for (VertexId u = 0; u < vertices_.size(); ++u) {
    uint32_t room = Count(Domain(u));
    if (room >= vertices_.size()) continue;
    steps_ += vertices_.size() / 8;
    for (VertexId v = 0; v < vertices_.size(); ++v) {
      if (IsSubset(Domain(v), Domain(u)) && room-- == 0) return false;
    }
  }
  return true;
}

// Breadth first, each component from its vertex with the fewest choices.
void TargetMatcher::ChooseOrder() {
  levels_.clear();
  const auto append = [&](VertexId u) {
    if (vertices_[u].level != kNone) return;
    vertices_[u].level = levels_.size();
    levels_.push_back(u);
  };
  for (size_t level = 0; level < vertices_.size(); ++level) {
    if (level == levels_.size()) {
      std::pair<uint32_t, VertexId> best = {kNone, kNoVertex};
      for (VertexId u = 0; u < vertices_.size(); ++u) {
        if (vertices_[u].level != kNone) continue;
        best = std::min(best, {Count(Domain(u)), u});
      }
      append(best.second);
    }
    for (uint32_t i = vertices_[levels_[level]].first_link; i != kNone;
         i = links_[i].next) {
      append(links_[i].to);
    }
  }
}

void TargetMatcher::ListCandidates(uint32_t level) {
  const VertexId u = levels_[level];
  const Set untried = Untried(level);
  std::ranges::copy(Domain(u), untried.begin());
  for (uint32_t i = vertices_[u].first_link; i != kNone; i = links_[i].next) {
    const Vertex& far = vertices_[links_[i].to];
    if (far.level >= level) continue;
    Intersect(untried, &sets_[links_[i].rows + far.image * width_]);
  }
  if (relation_.identity) Intersect(untried, scratch_.data());
}

Verdict TargetMatcher::Search() {
  untried_.resize(domains_.size());
  scratch_.assign(width_, ~uint64_t{0});  // The vertices that are no image.
  uint32_t level = 0;
  ListCandidates(level);
  const uint64_t limit = steps_ + kPlacementsPerVertex * levels_.size();
  for (; steps_ < limit; ++steps_) {
    const VertexId image = TakeFirst(Untried(level));
    if (image == kNoVertex) {
      if (level == 0) return Verdict::kNo;
      Add(scratch_.data(), vertices_[levels_[--level]].image);
      continue;
    }
    vertices_[levels_[level]].image = image;
    if (++level == levels_.size()) return Verdict::kYes;
    Remove(scratch_.data(), image);
    ListCandidates(level);
  }
  return Verdict::kUnknown;
}

// Counts edges that go opposite ways as a bundle too; they are rare.
bool TargetMatcher::HasLoopOrBundle() {
  scratch_.assign(vertices_.size(), kNoVertex);  // The last to link to each.
  for (VertexId u = 0; u < vertices_.size(); ++u) {
    for (uint32_t i = vertices_[u].first_link; i != kNone; i = links_[i].next) {
      if (std::exchange(scratch_[links_[i].to], u) == u) return true;
    }
  }
  return false;
}

}  // namespace graphkin
