#include "core/lattice/pairwise/assignment_search.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "core/base/assignment.h"

namespace graphkin::pairwise {
namespace {

constexpr uint64_t kMaxVertexPairs = 1 << 20;
constexpr uint64_t kStepsPerCandidate = 8;
constexpr uint32_t kNone = Assignment::kNone;

// Each node either takes a pair that touches the part so far, or bars it.
//
// The bound counts in halves, since a link between two open vertices gives half
// its worth to each. A leaf of the first graph goes in whole with its neighbor
// until that is placed, so near-trees need few rows. Leaves are never branched
// on: once only they are left, the assignment places them exactly.
class AssignmentSearch {
 public:
  AssignmentSearch(PairModel& model, Budget& budget, CommonPart& best)
      : model_(model),
        a_(model.a()),
        b_(model.b()),
        budget_(budget),
        best_(best),
        is_leaf_(a_.vertex_count()),
        placed_a_(a_.vertex_count()),
        placed_b_(b_.vertex_count()),
        barred_(size_t{a_.vertex_count()} * b_.vertex_count()),
        candidate_at_(barred_.size(), kNone) {
    for (VertexId x = 0; x < a_.vertex_count(); ++x) {
      const std::span<const Link> links = a_.Links(x);
      is_leaf_[x] = links.size() == 1 && a_.Links(links[0].to).size() > 1;
    }
  }

  void Run() {
    TrySinglePairs();
    while (!budget_.exhausted() && !best_.exact()) {
      if (const std::optional<Candidate> next = Examine()) {
        Place(*next);
      } else if (!path_.empty()) {
        Retreat();
      } else if (!budget_.exhausted()) {
        best_.upper_bound = best_.size;
      }
    }
  }

 private:
  // A pair of open vertices that the part may come to include.
  struct Candidate {
    VertexPair pair;
    int64_t gain;        // What placing it now would add.
    bool touches;        // Whether it may be placed now.
    int64_t weight = 0;  // In halves, at least all that it can ever add.
  };

  struct Choice {
    VertexPair pair;
    int64_t gain;
    size_t trail_size;
  };

  size_t Cell(VertexPair pair) const {
    return size_t{pair.a} * b_.vertex_count() + pair.b;
  }

  // Also covers the parts that consist of one leaf, which no branch reaches.
  void TrySinglePairs() {
    for (VertexId x = 0; x < a_.vertex_count(); ++x) {
      for (VertexId y = 0; y < b_.vertex_count(); ++y) {
        const uint64_t size = 1 + model_.VertexWorth(x, y);
        barred_[Cell({x, y})] = size == 0;
        if (size > best_.size) best_ = {{{x, y}}, size, best_.upper_bound};
        if (!model_.Spend(budget_, 1)) return;
      }
    }
    if (best_.size == 0) best_.upper_bound = 0;
  }

  void Place(const Candidate& candidate) {
    path_.push_back({candidate.pair, candidate.gain, trail_.size()});
    placed_a_[candidate.pair.a] = placed_b_[candidate.pair.b] = true;
    size_ += candidate.gain;
    if (size_ > best_.size) Record(size_);
  }

  void Retreat() {
    const Choice last = path_.back();
    path_.pop_back();
    placed_a_[last.pair.a] = placed_b_[last.pair.b] = false;
    size_ -= last.gain;
    for (; trail_.size() > last.trail_size; trail_.pop_back()) {
      barred_[trail_.back()] = false;
    }
    Bar(last.pair);
  }

  void Bar(VertexPair pair) {
    barred_[Cell(pair)] = true;
    trail_.push_back(Cell(pair));
  }

  void Record(uint64_t size) {
    best_.size = size;
    best_.pairs.clear();
    for (const Choice& choice : path_) best_.pairs.push_back(choice.pair);
  }

  // The pair to branch on. Empty if nothing better lies below this node.
  std::optional<Candidate> Examine() {
    while (true) {
      const std::optional<int64_t> halves = Bound();
      if (!halves) return std::nullopt;
      const uint64_t bound = size_ + *halves / 2;
      if (path_.empty()) {
        best_.upper_bound = std::clamp(bound, best_.size, best_.upper_bound);
      }
      if (bound <= best_.size) return std::nullopt;
      const auto is_leaf = [&](const Candidate& c) -> bool {
        return is_leaf_[c.pair.a];
      };
      if (std::ranges::all_of(candidates_, is_leaf)) {
        RecordWithLeaves(bound);
        return std::nullopt;
      }
      const int64_t needed = 2 * static_cast<int64_t>(best_.size + 1 - size_);
      if (const Candidate* next = Narrow(*halves - needed)) return *next;
    }
  }

  bool IsAssigned(VertexPair pair) const {
    return assignment_.ColumnOf(rows_[pair.a]) == columns_[pair.b];
  }

  void RecordWithLeaves(uint64_t size) {
    Record(size);
    for (const Candidate& leaf : candidates_) {
      if (IsAssigned(leaf.pair)) best_.pairs.push_back(leaf.pair);
    }
  }

  // Bars the candidates that would cost the assignment more than `spare`, and
  // returns the most promising of the others that may be branched on, if any.
  const Candidate* Narrow(int64_t spare) {
    const Candidate* choice = nullptr;
    std::tuple<int64_t, bool, int64_t> highest;
    for (const Candidate& candidate : candidates_) {
      const VertexPair pair = candidate.pair;
      const int64_t slack = assignment_.Slack(rows_[pair.a], columns_[pair.b]);
      if (slack > spare) {
        Bar(pair);
      } else if (candidate.touches && !is_leaf_[pair.a]) {
        const std::tuple promise(-slack, IsAssigned(pair), candidate.weight);
        if (choice != nullptr && promise <= highest) continue;
        choice = &candidate;
        highest = promise;
      }
    }
    return choice;
  }

  // The most that the open vertices can add, in halves. Empty if the budget
  // runs out.
  std::optional<int64_t> Bound() {
    for (const Candidate& old : candidates_) {
      candidate_at_[Cell(old.pair)] = kNone;
    }
    candidates_.clear();
    if (!(path_.empty() ? ListSeeds() : ListTouching())) return std::nullopt;
    // NOLINTNEXTLINE(modernize-loop-convert): weighing lists more of them.
    for (size_t next = 0; next < candidates_.size(); ++next) {
      const int64_t ahead = WeighOpenLinks(candidates_[next].pair);
      candidates_[next].weight = 2 * candidates_[next].gain + ahead;
      if (budget_.exhausted()) return std::nullopt;
    }
    return candidates_.empty() ? 0 : Assign();
  }

  Candidate& List(VertexPair pair) {
    uint32_t& index = candidate_at_[Cell(pair)];
    if (index == kNone) {
      index = candidates_.size();
      candidates_.push_back({pair, model_.VertexWorth(pair.a, pair.b), false});
    }
    return candidates_[index];
  }

  bool ListSeeds() {
    for (VertexId x = 0; x < a_.vertex_count(); ++x) {
      if (is_leaf_[x]) continue;
      for (VertexId y = 0; y < b_.vertex_count(); ++y) {
        if (!barred_[Cell({x, y})]) List({x, y}).touches = true;
      }
    }
    return model_.Spend(budget_, barred_.size());
  }

  bool ListTouching() {
    for (const Choice& choice : path_) {
      ForEachStep(choice.pair, [&](VertexPair to, int64_t worth, size_t) {
        Candidate& candidate = List(to);
        candidate.gain += worth;
        candidate.touches = true;
      });
    }
    return !budget_.exhausted();
  }

  // Calls `visit` with each open pair of neighbors of `from` whose links can be
  // paired, their worth, and the position of the second graph's link.
  template <typename Visit>
  void ForEachStep(VertexPair from, Visit visit) {
    const std::span<const Link> links = b_.Links(from.b);
    for (const Link& x : a_.Links(from.a)) {
      if (placed_a_[x.to]) continue;
      if (!model_.Spend(budget_, 1 + links.size())) return;
      for (size_t j = 0; j < links.size(); ++j) {
        const VertexPair to = {x.to, links[j].to};
        if (placed_b_[to.b] || barred_[Cell(to)]) continue;
        const int64_t worth = model_.LinkWorth(x, links[j]);
        if (worth > 0) visit(to, worth, j);
      }
    }
  }

  // Bounds the best pairing of the open links of `from` by letting each link
  // take its favorite, from whichever side gives less.
  int64_t WeighOpenLinks(VertexPair from) {
    favorites_.assign(b_.Links(from.b).size(), 0);
    model_.Spend(budget_, kStepsPerCandidate + favorites_.size());
    int64_t sum_a = 0;
    int64_t sum_b = 0;
    VertexId row = kNoVertex;
    int64_t row_favorite = 0;
    const auto raise = [](int64_t& favorite, int64_t share) {
      const int64_t rise = std::max<int64_t>(share - favorite, 0);
      favorite += rise;
      return rise;
    };
    ForEachStep(from, [&](VertexPair to, int64_t share, size_t j) {
      if (is_leaf_[to.a]) {
        share = 2 * (share + model_.VertexWorth(to.a, to.b));
      } else {
        List(to);
      }
      if (to.a != row) row_favorite = 0;
      row = to.a;
      sum_a += raise(row_favorite, share);
      sum_b += raise(favorites_[j], share);
    });
    return std::min(sum_a, sum_b);
  }

  std::optional<int64_t> Assign() {
    rows_.assign(a_.vertex_count(), kNone);
    columns_.assign(b_.vertex_count(), kNone);
    budget_.Spend(rows_.size() + columns_.size());
    uint32_t row_count = 0;
    uint32_t column_count = 0;
    for (const Candidate& c : candidates_) {
      if (rows_[c.pair.a] == kNone) rows_[c.pair.a] = row_count++;
      if (columns_[c.pair.b] == kNone) columns_[c.pair.b] = column_count++;
    }
    assignment_.Reset(row_count, column_count);
    for (const Candidate& c : candidates_) {
      assignment_.at(rows_[c.pair.a], columns_[c.pair.b]) = c.weight;
    }
    return assignment_.Solve(budget_);
  }

  PairModel& model_;
  const LinkGraph& a_;
  const LinkGraph& b_;
  Budget& budget_;
  CommonPart& best_;
  std::vector<bool> is_leaf_;

  std::vector<Choice> path_;
  uint64_t size_ = 1;
  std::vector<bool> placed_a_;
  std::vector<bool> placed_b_;
  std::vector<bool> barred_;   // By cell.
  std::vector<size_t> trail_;  // The cells that the search has barred.

  std::vector<Candidate> candidates_;
  std::vector<uint32_t> candidate_at_;  // By cell.
  std::vector<int64_t> favorites_;
  Assignment assignment_;
  std::vector<uint32_t> rows_;     // By vertex of a.
  std::vector<uint32_t> columns_;  // By vertex of b.
};

}  // namespace

bool FitsAssignmentSearch(const PairModel& model) {
  return uint64_t{model.a().vertex_count()} * model.b().vertex_count() <=
         kMaxVertexPairs;
}

void SearchByAssignment(PairModel& model, Budget& budget, CommonPart& best) {
  AssignmentSearch(model, budget, best).Run();
}

}  // namespace graphkin::pairwise
