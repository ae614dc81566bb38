#ifndef GRAPHKIN_CORE_SUBSUMPTION_RELATION_H_
#define GRAPHKIN_CORE_SUBSUMPTION_RELATION_H_

#include <cstdint>

namespace graphkin {

// What an edge of a pattern may stand for.
enum class Chains : uint8_t {
  kNone,      // One edge.
  kShared,    // A walk of edges; walks may overlap.
  kDisjoint,  // A path that shares no edge or inner vertex with another.
};

// With a LabelOrder, this selects one of the subsumption relations.
struct Relation {
  bool plain() const { return chains == Chains::kNone; }

  // Whether each edge of a pattern takes edges that no other takes.
  bool distinct_edges() const { return identity && chains != Chains::kShared; }

  Chains chains = Chains::kNone;

  // Object identity: distinct vertices have distinct images, and no image lies
  // inside a chain. kDisjoint requires it.
  bool identity = true;
};

enum class Verdict : uint8_t {
  kNo,
  kYes,
  kUnknown,  // The budget ran out.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_RELATION_H_
