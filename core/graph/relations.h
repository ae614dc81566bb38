// The labels of an ontology that are meant for edges. They are ordered like all
// others, and are only told apart to be counted.

#ifndef GRAPHKIN_CORE_GRAPH_RELATIONS_H_
#define GRAPHKIN_CORE_GRAPH_RELATIONS_H_

#include <cstdint>
#include <string_view>

#include "core/graph/ontology.h"

namespace graphkin {

// Another name for top. A term that states it as a parent is a relation.
inline constexpr std::string_view kTopRelation = "owl:topObjectProperty";

struct RelationCounts {
  uint32_t labels = 0;
  uint64_t links = 0;
};

// The share of label_count() and link_count() that is about relations.
RelationCounts CountRelations(const Ontology& ontology);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_RELATIONS_H_
