#ifndef GRAPHKIN_TESTS_REFERENCE_SUBSUMPTION_H_
#define GRAPHKIN_TESTS_REFERENCE_SUBSUMPTION_H_

#include <array>

#include "core/subsumption/problem.h"

namespace graphkin::reference {

inline constexpr std::array<Relation, 5> kRelations = {{
    {Chains::kNone, true},
    {Chains::kNone, false},
    {Chains::kShared, true},
    {Chains::kShared, false},
    {Chains::kDisjoint, true},
}};

// Tries every map of the vertices, and every way to lay the edges. For graphs
// of up to about eight vertices.
bool Subsumes(const Problem& problem);

}  // namespace graphkin::reference

#endif  // GRAPHKIN_TESTS_REFERENCE_SUBSUMPTION_H_
