#ifndef GRAPHKIN_CORE_SUBSUMPTION_DOMAINS_H_
#define GRAPHKIN_CORE_SUBSUMPTION_DOMAINS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/bitset.h"
#include "core/base/budget.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// The target vertices that each pattern vertex may map to, as far as can be
// told without placing any. Until Narrow is called this holds no table of
// pattern by target vertices, so both graphs may be large.
class Domains {
 public:
  // Incomplete, and not to be used, if the budget runs out.
  Domains(const Problem& problem, Budget& budget);

  // Whether counting labels already shows that there is no mapping.
  bool too_few() const { return too_few_; }

  // The vertices whose label that of `u` covers.
  std::span<const VertexId> WithLabel(VertexId u) const {
    return lists_[label_list_[u]];
  }

  // A list that has at least every vertex that Allows accepts for `u`.
  std::span<const VertexId> Candidates(VertexId u) const {
    return lists_[shortest_list_[u]];
  }

  bool Allows(VertexId u, VertexId v) const;

  // For each pattern vertex, a bound on the number of vertices allowed.
  std::vector<uint64_t> Sizes() const;

  // From now on allows only `allowed[u]` for each `u`; a subset of before.
  void Narrow(std::vector<Bitset> allowed) { narrowed_ = std::move(allowed); }

 private:
  void ListByLabel(Budget& budget);
  void ListByShape(Budget& budget);

  const Problem& problem_;
  bool too_few_ = false;
  std::vector<std::vector<VertexId>> lists_;
  std::vector<uint32_t> label_list_;  // By pattern vertex, into lists_.
  std::vector<uint32_t> shortest_list_;
  std::vector<uint64_t> pattern_shapes_;  // Empty unless shapes must agree.
  std::vector<uint64_t> target_shapes_;
  std::vector<Bitset> narrowed_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_DOMAINS_H_
