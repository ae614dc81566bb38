#include "core/subsumption/tree_matcher.h"

#include <vector>

#include "core/base/bitset.h"
#include "core/subsumption/bipartite.h"
#include "core/subsumption/plan.h"

namespace graphkin {
namespace {

// Works from the pattern's leaves to its root. A subtree fits at a vertex if
// its children can be matched to distinct neighbors where they fit without
// coming back. Equal subtrees are worked out once.
class TreeMatcher {
 public:
  TreeMatcher(const Problem& problem, const Domains& domains, Budget& budget)
      : problem_(problem),
        target_(problem.target),
        domains_(domains),
        budget_(budget),
        plan_(problem.pattern, domains.Sizes(), Plan::Leaves::kInOrder),
        tables_(plan_.levels.size()) {}

  Verdict Run(Witness& witness) {
    for (uint32_t level = plan_.levels.size(); level-- > 0;) {
      // A code is the last level that has it.
      if (plan_.levels[level].code == level) FillTable(level);
      if (budget_.exhausted()) return Verdict::kUnknown;
      if (TableOf(level).count == 0) return Verdict::kNo;
    }
    Unfold(witness);
    return budget_.exhausted() ? Verdict::kUnknown : Verdict::kYes;
  }

 private:
  struct Table {
    Bitset fits;   // The vertices at which the subtree fits.
    Bitset needs;  // The ends of edges that it cannot do without there.
    size_t count = 0;
  };

  const Table& TableOf(uint32_t level) const {
    return tables_[plan_.levels[level].code];
  }

  size_t End(EdgeId edge, VertexId at) const {
    return size_t{2} * edge + (target_.edges()[edge].source == at ? 0 : 1);
  }

  void FillTable(uint32_t level) {
    // A step for every few bytes, so that the budget bounds the memory too.
    if (!budget_.Spend(target_.vertex_count() / 8)) return;
    Table table{Bitset(target_.vertex_count()),
                Bitset(size_t{2} * target_.edge_count())};
    Places(level).ForEach([&](VertexId v) {
      if (budget_.exhausted() || !MatchChildren(level, v, kNoVertex)) return;
      table.fits.Add(v);
      ++table.count;
      matching_.ForEachNeeded(budget_, [&](uint32_t i) {
        table.needs.Add(End(target_.Arcs(v)[i].edge, v));
      });
    });
    tables_[level] = std::move(table);
  }

  // The vertices worth trying: next to where its rarest child fits, if that is
  // at fewer places than its label is.
  Bitset Places(uint32_t level) {
    const VertexId u = plan_.levels[level].vertex;
    const Table* rarest = nullptr;
    size_t fewest = domains_.WithLabel(u).size();
    for (const Plan::Twins& twins : plan_.levels[level].ahead) {
      if (TableOf(twins[0]).count >= fewest) continue;
      rarest = &TableOf(twins[0]);
      fewest = rarest->count;
    }
    Bitset places(target_.vertex_count());
    if (rarest == nullptr) {
      for (const VertexId v : domains_.WithLabel(u)) places.Add(v);
      return places;
    }
    rarest->fits.ForEach([&](VertexId w) {
      budget_.Spend(target_.Arcs(w).size());
      for (const Arc& arc : target_.Arcs(w)) {
        if (problem_.order.Covers(problem_.pattern.label(u),
                                  target_.label(arc.to))) {
          places.Add(arc.to);
        }
      }
    });
    return places;
  }

  // The items of the matching are positions in target_.Arcs(v).
  bool MatchChildren(uint32_t level, VertexId v, VertexId parent) {
    matching_.Clear();
    budget_.Spend();
    for (const Plan::Twins& twins : plan_.levels[level].ahead) {
      const Plan::Link& link = plan_.levels[twins[0]].links[0];
      const Table& table = TableOf(twins[0]);
      const auto arcs = target_.Arcs(v, link.way);
      if (arcs.size() < twins.size() || !budget_.Spend(arcs.size())) {
        return false;
      }
      matching_.AddGroup(twins.size());
      for (const Arc& arc : arcs) {
        if (arc.to != parent && table.fits.Has(arc.to) &&
            !table.needs.Has(End(arc.edge, arc.to)) &&
            problem_.order.Covers(link.arcs[0].label, arc.label)) {
          matching_.AddOption(&arc - target_.Arcs(v).data());
        }
      }
    }
    return matching_.Solve(budget_);
  }

  void Unfold(Witness& witness) {
    std::vector<VertexId> images(plan_.levels.size());
    TableOf(0).fits.ForEach([&](VertexId v) { images[0] = v; });
    witness.vertices.resize(images.size());
    for (uint32_t level = 0; level < images.size(); ++level) {
      const Plan::Level& here = plan_.levels[level];
      const VertexId v = witness.vertices[here.vertex] = images[level];
      const VertexId parent =
          level == 0 ? kNoVertex : images[here.links[0].from];
      if (!MatchChildren(level, v, parent)) return;  // Out of budget.
      for (uint32_t group = 0; group < here.ahead.size(); ++group) {
        const auto* child = here.ahead[group].begin();
        matching_.ForEachGiven(group, [&](uint32_t i) {
          images[*child++] = target_.Arcs(v)[i].to;
        });
      }
    }
  }

  const Problem& problem_;
  const Graph& target_;
  const Domains& domains_;
  Budget& budget_;
  const Plan plan_;
  std::vector<Table> tables_;  // By code.
  Bipartite matching_;
};

}  // namespace

Verdict MatchTree(const Problem& problem, const Domains& domains,
                  Budget& budget, Witness& witness) {
  return TreeMatcher(problem, domains, budget).Run(witness);
}

}  // namespace graphkin
