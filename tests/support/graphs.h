// Writing graphs and ontologies down in tests.

#ifndef GRAPHKIN_TESTS_SUPPORT_GRAPHS_H_
#define GRAPHKIN_TESTS_SUPPORT_GRAPHS_H_

#include <memory>
#include <string>
#include <string_view>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/graph/ontology.h"
#include "core/graph/record.h"

namespace graphkin {

// Reads "car<vehicle truck<car": a child and its parent in each word.
std::shared_ptr<const Ontology> ParseOntology(std::string_view text);

// A small order with the awkward cases: two parents by chains of unequal length
// (bat), two labels with two common children (flier, mammal), and an implied
// link (dog<animal). Edge labels are "eats" under "meets".
std::shared_ptr<const Ontology> Animals();

// Reads "dog cat cat; 0>1:eats 1>2": vertex labels, then edges with an optional
// label. "0-1" in place of "0>1" makes the graph undirected.
Graph ParseGraph(std::string_view text, LabelTable& table);

// What ParseGraph reads.
std::string Show(const Graph& graph, const LabelTable& table);

// Vertex ids are "v0", "v1" and so on.
GraphRecord ToRecord(const Graph& graph, const LabelTable& table,
                     RecordHeader header);

// Interns the record's labels. A record that does not say is directed.
Graph FromRecord(const GraphRecord& record, LabelTable& table);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SUPPORT_GRAPHS_H_
