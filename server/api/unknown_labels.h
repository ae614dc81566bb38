#ifndef GRAPHKIN_SERVER_API_UNKNOWN_LABELS_H_
#define GRAPHKIN_SERVER_API_UNKNOWN_LABELS_H_

#include <optional>
#include <span>
#include <string>

#include "core/graph/ontology.h"
#include "core/graph/record.h"

namespace graphkin::api {

// Counts the labels of `graphs` that `ontology` lacks, and names the commonest.
// Nothing if there are none, or if `ontology` is null.
std::optional<std::string> UnknownLabelsWarning(
    const Ontology* ontology, std::span<const GraphRecord> graphs);

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_UNKNOWN_LABELS_H_
