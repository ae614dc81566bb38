// Between the API's messages and the core's types.

#ifndef GRAPHKIN_SERVER_API_CONVERT_H_
#define GRAPHKIN_SERVER_API_CONVERT_H_

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/graph/record.h"
#include "core/store/catalog.h"
#include "core/subsumption/relation.h"
#include "graphkin/v1/graph.pb.h"
#include "graphkin/v1/ontology_service.pb.h"
#include "graphkin/v1/options.pb.h"

namespace graphkin::api {

// Where a graph came from, in words: its origin, or else `field[position]`.
std::string PlaceOf(const v1::Graph& graph, std::string_view field,
                    size_t position);

// An error names the graph and the cause, but not the place.
absl::StatusOr<GraphRecord> FromProto(const v1::Graph& graph);

void ToProto(const GraphRecord& record, v1::Graph& graph);

// All but the nodes and edges.
void HeaderToProto(const GraphRecord& record, v1::Graph& graph);

Term FromProto(const v1::Term& term);
void ToProto(const Term& term, v1::Term& out);

absl::StatusOr<Relation> FromProto(const v1::Relation& relation);
absl::StatusOr<Filter> FromProto(const v1::Filter& filter);

// Nothing where the value is unspecified.
absl::StatusOr<std::optional<Measure>> FromProto(v1::Measure measure);
absl::StatusOr<std::optional<Weighting>> FromProto(v1::Weights weights);

void ToProto(const DatasetDefaults& defaults, v1::DatasetDefaults& out);

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_CONVERT_H_
