#include "core/subsumption/bit_matcher.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/base/bitset.h"
#include "core/subsumption/bit_graph.h"
#include "core/subsumption/plan.h"

namespace graphkin {
namespace {

constexpr size_t kMaxLevels = 64;
constexpr size_t kMaxKinds = 64;

// A set of a target's vertices.
template <size_t W>
struct Set {
  static Set Load(const uint64_t* from) {
    Set set;
    std::copy_n(from, W, set.words.begin());
    return set;
  }

  bool Empty() const {
    uint64_t any = 0;
    for (const uint64_t word : words) any |= word;
    return any == 0;
  }

  void operator&=(const Set& other) {
    for (size_t w = 0; w < W; ++w) words[w] &= other.words[w];
  }

  void operator|=(const Set& other) {
    for (size_t w = 0; w < W; ++w) words[w] |= other.words[w];
  }

  void Remove(size_t v) {
    words[W == 1 ? 0 : v / 64] &= ~(uint64_t{1} << (v % 64));
  }

  // Must not be empty.
  size_t TakeFirst() {
    size_t w = 0;
    while (w + 1 < W && words[w] == 0) ++w;
    const size_t first = 64 * w + __builtin_ctzll(words[w]);
    words[w] &= words[w] - 1;
    return first;
  }

  std::array<uint64_t, W> words;
};

// The distinct labels of a pattern's vertices, or of its edges, are its kinds.
class Kinds {
 public:
  explicit Kinds(LabelOrder order)
      : order_(order),
        cache_(std::bit_ceil(std::min(order.table().size(), kCacheSize))) {}

  uint8_t Add(LabelId label) {
    const size_t kind = std::ranges::find(labels_, label) - labels_.begin();
    if (kind == labels_.size()) labels_.push_back(label);
    return kind;
  }

  size_t size() const { return labels_.size(); }

  // A bit for each kind that covers `label`.
  uint64_t Covering(LabelId label) {
    Entry& entry = cache_[label & (cache_.size() - 1)];
    if (entry.label != label) [[unlikely]] {
      entry = {label, 0};
      for (size_t kind = 0; kind < labels_.size(); ++kind) {
        entry.kinds |= uint64_t{order_.Covers(labels_[kind], label)} << kind;
      }
    }
    return entry.kinds;
  }

 private:
  static constexpr uint32_t kCacheSize = 2048;

  struct Entry {
    LabelId label = ~LabelId{0};
    uint64_t kinds = 0;
  };

  LabelOrder order_;
  std::vector<LabelId> labels_;
  std::vector<Entry> cache_;
};

// An edge of the pattern, from an earlier level to a later one.
struct Link {
  uint8_t from;
  uint8_t to;
  uint8_t kind;
  uint8_t way;
};

struct Level {
  uint8_t kind;
  std::array<uint8_t, 2> degree;  // By way; at most kBitDegrees.
  uint16_t links_end;             // Its links follow the previous level's.
};

struct Pattern {
  Kinds vertex_kinds;
  Kinds edge_kinds;
  size_t ways;
  bool identity;
  std::vector<Level> levels = {};
  std::vector<Link> links = {};
};

// Matches a pattern against targets of one width.
template <size_t W>
class Search {
 public:
  explicit Search(Pattern& pattern) : pattern_(pattern) {}

  Verdict Run(const uint64_t* target, uint64_t steps) {
    header_ = std::bit_cast<BitGraphHeader>(*target);
    degrees_ = target + 1;
    vertex_labels_ = degrees_ + pattern_.ways * kBitDegrees * W;
    edge_labels_ = vertex_labels_ + header_.vertex_labels * (1 + W);
    planes_ = edge_labels_ + header_.edge_labels * (1 + 2 * W);
    rows_size_ = header_.vertices * W;
    if (!ReadEdgeLabels() || !FillDomains()) return Verdict::kNo;
    if (mixed_kinds_ != 0) MergePlanes();
    return Backtrack(steps);
  }

 private:
  // What a target has for one kind of edge.
  struct Edges {
    std::array<Set<W>, 2> starts;  // By way.
    const uint64_t* plane;
  };

  const uint64_t* Plane(uint32_t plane) const {
    return planes_ + plane * pattern_.ways * rows_size_;
  }

  // Calls `visit(kind, plane, sources, targets)` for each edge label of the
  // target and each of `kinds` that covers it.
  template <typename Visit>
  void ForEachEdgeLabel(uint64_t kinds, Visit visit) {
    for (const uint64_t* at = edge_labels_; at != planes_; at += 1 + 2 * W) {
      const auto entry = std::bit_cast<BitLabel>(*at);
      ForEachBit(kinds & pattern_.edge_kinds.Covering(entry.label), 0,
                 [&](size_t kind) {
                   visit(kind, Plane(entry.plane), Set<W>::Load(at + 1),
                         Set<W>::Load(at + 1 + W));
                 });
    }
  }

  bool ReadEdgeLabels() {
    uint64_t seen = 0;
    size_t kinds_seen = 0;
    mixed_kinds_ = 0;
    ForEachEdgeLabel(~uint64_t{0}, [&](size_t kind, const uint64_t* plane,
                                       Set<W> sources, Set<W> targets) {
      const uint64_t bit = uint64_t{1} << kind;
      if ((seen & bit) == 0) {
        edges_[kind] = {{sources, targets}, plane};
        labels_covered_[kind] = 1;
        seen |= bit;
        ++kinds_seen;
      } else {
        edges_[kind].starts[0] |= sources;
        edges_[kind].starts[1] |= targets;
        ++labels_covered_[kind];
        mixed_kinds_ |= bit;
      }
    });
    return kinds_seen == pattern_.edge_kinds.size();
  }

  // A kind that covers several labels needs a plane with the edges of all.
  void MergePlanes() {
    const size_t plane_size = pattern_.ways * rows_size_;
    merged_.resize(std::max(merged_.size(), edges_.size() * plane_size));
    uint64_t to_merge = 0;
    ForEachBit(mixed_kinds_, 0, [&](size_t kind) {
      if (labels_covered_[kind] == header_.edge_labels) {
        edges_[kind].plane = Plane(0);
        return;
      }
      edges_[kind].plane = &merged_[kind * plane_size];
      std::fill_n(&merged_[kind * plane_size], plane_size, 0);
      to_merge |= uint64_t{1} << kind;
    });
    if (to_merge == 0) return;
    ForEachEdgeLabel(to_merge, [&](size_t kind, const uint64_t* plane,
                                   Set<W> sources, Set<W> targets) {
      uint64_t* merged = &merged_[kind * plane_size];
      AddRows(plane, sources, targets, merged);
      if (pattern_.ways == 2) {
        AddRows(plane + rows_size_, targets, sources, merged + rows_size_);
      }
    });
  }

  static void AddRows(const uint64_t* rows, Set<W> near, Set<W> far,
                      uint64_t* merged) {
    while (!near.Empty()) {
      const size_t row = near.TakeFirst() * W;
      for (size_t w = 0; w < W; ++w) {
        merged[row + w] |= rows[row + w] & far.words[w];
      }
    }
  }

  bool FillDomains() {
    std::fill_n(with_kind_.begin(), pattern_.vertex_kinds.size(), Set<W>{});
    for (const uint64_t* at = vertex_labels_; at != edge_labels_; at += 1 + W) {
      const LabelId label = std::bit_cast<BitLabel>(*at).label;
      ForEachBit(pattern_.vertex_kinds.Covering(label), 0, [&](size_t kind) {
        with_kind_[kind] |= Set<W>::Load(at + 1);
      });
    }
    const size_t depth = pattern_.levels.size();
    for (size_t i = 0; i < depth; ++i) {
      const Level& level = pattern_.levels[i];
      Set<W> domain = with_kind_[level.kind];
      for (size_t way = 0; way < pattern_.ways; ++way) {
        if (level.degree[way] == 0) continue;
        domain &= Set<W>::Load(degrees_ +
                               (way * kBitDegrees + level.degree[way] - 1) * W);
      }
      domains_[i] = domain;
    }
    if (header_.edge_labels > 1) {
      for (const Link& link : pattern_.links) {
        domains_[link.from] &= edges_[link.kind].starts[link.way];
        domains_[link.to] &= edges_[link.kind].starts[1 - link.way];
      }
    }
    return std::none_of(domains_.begin(), domains_.begin() + depth,
                        [](const Set<W>& domain) { return domain.Empty(); });
  }

  Verdict Backtrack(uint64_t steps) {
    const Level* levels = pattern_.levels.data();
    const Link* links = pattern_.links.data();
    const size_t last = pattern_.levels.size() - 1;
    size_t depth = 0;
    Set<W> untried = domains_[0];
    Set<W> free;
    free.words.fill(~uint64_t{0});
    for (; steps > 0; --steps) {
      while (untried.Empty()) {
        if (depth == 0) return Verdict::kNo;
        --depth;
        untried = untried_[depth];
        free = free_[depth];
      }
      if (depth == last) return Verdict::kYes;
      const size_t v = images_[depth] = untried.TakeFirst();
      untried_[depth] = untried;
      free_[depth] = free;
      if (pattern_.identity) free.Remove(v);
      const Link* link = links + levels[depth].links_end;
      untried = domains_[++depth];
      untried &= free;
      for (; link != links + levels[depth].links_end; ++link) {
        untried &=
            Set<W>::Load(edges_[link->kind].plane + link->way * rows_size_ +
                         images_[link->from] * W);
      }
    }
    return Verdict::kUnknown;
  }

  Pattern& pattern_;

  // The parts of the current target.
  BitGraphHeader header_ = {};
  const uint64_t* degrees_ = nullptr;
  const uint64_t* vertex_labels_ = nullptr;
  const uint64_t* edge_labels_ = nullptr;
  const uint64_t* planes_ = nullptr;
  size_t rows_size_ = 0;  // The words of one way of a plane.

  // By kind.
  std::array<Set<W>, kMaxKinds> with_kind_ = {};
  std::array<Edges, kMaxKinds> edges_ = {};
  std::array<uint16_t, kMaxKinds> labels_covered_ = {};
  uint64_t mixed_kinds_ = 0;
  std::vector<uint64_t> merged_;

  // By level.
  std::array<Set<W>, kMaxLevels> domains_ = {};
  std::array<Set<W>, kMaxLevels> untried_ = {};
  std::array<Set<W>, kMaxLevels> free_ = {};
  std::array<size_t, kMaxLevels> images_ = {};
};

Pattern Compile(const Graph& graph, LabelOrder order, Relation relation,
                std::span<const uint64_t> choices) {
  Pattern pattern{Kinds(order), Kinds(order), graph.ways().size(),
                  relation.identity};
  const Plan plan(graph, choices, Plan::Leaves::kInOrder);
  for (const Plan::Level& planned : plan.levels) {
    const auto to = static_cast<uint8_t>(pattern.levels.size());
    for (const Plan::Link& link : planned.links) {
      pattern.links.push_back({static_cast<uint8_t>(link.from), to,
                               pattern.edge_kinds.Add(link.arcs[0].label),
                               static_cast<uint8_t>(link.way)});
    }
    Level level{pattern.vertex_kinds.Add(graph.label(planned.vertex)),
                {},
                static_cast<uint16_t>(pattern.links.size())};
    for (const Way way : graph.ways()) {
      level.degree[static_cast<size_t>(way)] =
          std::min(graph.Arcs(planned.vertex, way).size(),
                   relation.identity ? kBitDegrees : 1);
    }
    pattern.levels.push_back(level);
  }
  return pattern;
}

}  // namespace

struct BitMatcher::State {
  explicit State(Pattern compiled) : pattern(std::move(compiled)) {}

  Pattern pattern;
  Search<1> narrow{pattern};
  Search<2> medium{pattern};
  Search<kMaxBitWidth> wide{pattern};
};

bool BitMatcher::Supports(const Graph& pattern, Relation relation) {
  if (!relation.plain() || pattern.vertex_count() == 0 ||
      pattern.vertex_count() > kMaxLevels) {
    return false;
  }
  absl::flat_hash_set<LabelId> edge_labels;
  for (const auto [source, target, label] : pattern.edges()) {
    if (source == target ||
        pattern.Between(source, Way::kOut, target).size() > 1) {
      return false;
    }
    edge_labels.insert(label);
  }
  return edge_labels.size() <= kMaxKinds;
}

BitMatcher::BitMatcher(const Graph& pattern, LabelOrder order,
                       Relation relation, std::span<const uint64_t> choices)
    : state_(
          std::make_unique<State>(Compile(pattern, order, relation, choices))) {
}

BitMatcher::~BitMatcher() = default;

Verdict BitMatcher::Subsumes(const uint64_t* target, uint64_t steps) {
  switch (std::bit_cast<BitGraphHeader>(*target).width) {
    case 1:
      return state_->narrow.Run(target, steps);
    case 2:
      return state_->medium.Run(target, steps);
    case kMaxBitWidth:
      return state_->wide.Run(target, steps);
    default:
      return Verdict::kUnknown;
  }
}

}  // namespace graphkin
