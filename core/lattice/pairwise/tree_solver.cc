#include "core/lattice/pairwise/tree_solver.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <ranges>
#include <span>
#include <vector>

#include "core/base/assignment.h"

namespace graphkin::pairwise {
namespace {

constexpr uint64_t kMaxSubtreePairs = 1 << 22;
constexpr uint64_t kStepsPerVertexPair = 4;

// The first tree is rooted. A common subtree has one topmost vertex in it, and
// may hang any way in the second tree.
class TreeSolver {
 public:
  TreeSolver(PairModel& model, Budget& budget)
      : model_(model), a_(model.a()), b_(model.b()), budget_(budget) {}

  void Solve(CommonPart& best) {
    Root();
    if (!budget_.Spend(a_.vertex_count() * b_.link_count())) return;
    below_.assign(a_.vertex_count() * b_.link_count(), 0);
    for (const VertexId x : std::views::reverse(top_down_)) {
      for (VertexId y = 0; y < b_.vertex_count(); ++y) {
        if (!Fill(x, y)) return;
      }
    }
    if (top_size_ > best.size) {
      best.pairs = Trace();
      best.size = top_size_;
    }
    best.upper_bound = best.size;
  }

 private:
  void Root() {
    // The root alone needs one assignment for each partner, not one per child.
    top_down_ = {a_.Hub()};
    from_parent_.assign(a_.vertex_count(), nullptr);
    for (size_t next = 0; next < top_down_.size(); ++next) {
      for (const Link& link : a_.Links(top_down_[next])) {
        if (link.to == top_down_[0] || from_parent_[link.to]) continue;
        from_parent_[link.to] = &link;
        top_down_.push_back(link.to);
      }
    }
    reverse_.reserve(b_.link_count());
    for (VertexId y = 0; y < b_.vertex_count(); ++y) {
      for (const Link& link : b_.Links(y)) {
        reverse_.push_back(b_.Find(link.to, y));
      }
    }
  }

  // The most that x's subtree adds if the link into x is paired with `link`.
  int64_t& Below(VertexId x, const Link& link) {
    return below_[x * b_.link_count() + b_.IndexOf(link)];
  }

  // Assigns the children of x to the neighbors of y other than `barred`.
  std::optional<int64_t> AssignChildren(VertexId x, VertexId y, VertexId barred,
                                        Budget& budget) {
    children_.clear();
    for (const Link& link : a_.Links(x)) {
      if (from_parent_[link.to] == &link) children_.push_back(link.to);
    }
    if (children_.empty()) return 0;
    const std::span<const Link> links = b_.Links(y);
    assignment_.Reset(children_.size(), links.size());
    for (size_t i = 0; i < children_.size(); ++i) {
      for (size_t j = 0; j < links.size(); ++j) {
        if (links[j].to == barred) continue;
        assignment_.at(i, j) = Below(children_[i], links[j]);
      }
    }
    return links.empty() ? 0 : assignment_.Solve(budget);
  }

  // Calls `visit` with each child and link that the last assignment pairs.
  template <typename Visit>
  void ForEachAssigned(VertexId y, Visit visit) {
    if (b_.Links(y).empty()) return;
    for (size_t i = 0; i < children_.size(); ++i) {
      const uint32_t j = assignment_.ColumnOf(i);
      if (j != Assignment::kNone && assignment_.at(i, j) > 0) {
        visit(children_[i], j);
      }
    }
  }

  // Returns false if the budget ran out.
  bool Fill(VertexId x, VertexId y) {
    const std::span<const Link> links = b_.Links(y);
    if (!model_.Spend(budget_, kStepsPerVertexPair + links.size()))
      return false;
    const int64_t own = model_.VertexWorth(x, y);
    if (own == PairModel::kNoMatch) return true;
    const std::optional<int64_t> all = AssignChildren(x, y, kNoVertex, budget_);
    if (!all) return false;
    if (const uint64_t size = 1 + own + *all; size > top_size_) {
      top_size_ = size;
      top_ = {x, y};
    }
    if (from_parent_[x] == nullptr) return true;

    taken_.assign(links.size(), false);
    ForEachAssigned(y, [&](VertexId, size_t j) { taken_[j] = true; });
    for (size_t j = 0; j < links.size(); ++j) {
      const Link& inward = *reverse_[b_.IndexOf(links[j])];
      const int64_t worth = model_.LinkWorth(*from_parent_[x], inward);
      if (worth == 0) continue;
      const std::optional<int64_t> rest =
          taken_[j] ? AssignChildren(x, y, links[j].to, budget_) : all;
      if (!rest) return false;
      Below(x, inward) = worth + own + *rest;
    }
    return true;
  }

  std::vector<VertexPair> Trace() {
    Budget unlimited(Budget::kUnlimited);  // Fill has paid for this once.
    std::vector<VertexPair> pairs = {top_};
    std::vector<VertexId> came_from = {kNoVertex};
    for (size_t next = 0; next < pairs.size(); ++next) {
      const VertexId y = pairs[next].b;
      AssignChildren(pairs[next].a, y, came_from[next], unlimited);
      ForEachAssigned(y, [&](VertexId child, size_t j) {
        pairs.push_back({child, b_.Links(y)[j].to});
        came_from.push_back(y);
      });
    }
    return pairs;
  }

  PairModel& model_;
  const LinkGraph& a_;
  const LinkGraph& b_;
  Budget& budget_;
  std::vector<VertexId> top_down_;
  std::vector<const Link*> from_parent_;  // By vertex of a.
  std::vector<const Link*> reverse_;      // By link of b.
  std::vector<int64_t> below_;
  VertexPair top_ = {};
  uint64_t top_size_ = 0;

  Assignment assignment_;
  std::vector<VertexId> children_;  // Its rows.
  std::vector<bool> taken_;         // By its columns.
};

bool LinksFormTree(const LinkGraph& graph) {
  return graph.link_count() / 2 + 1 == graph.vertex_count();
}

}  // namespace

bool FitsTreeSolver(const PairModel& model) {
  return LinksFormTree(model.a()) && LinksFormTree(model.b()) &&
         uint64_t{model.a().vertex_count()} * model.b().vertex_count() <=
             kMaxSubtreePairs;
}

void SolveTrees(PairModel& model, Budget& budget, CommonPart& best) {
  TreeSolver(model, budget).Solve(best);
}

}  // namespace graphkin::pairwise
