// FormatService.

#include "core/formats/graph_reader.h"
#include "graphkin/v1/format_service.pb.h"
#include "server/api/convert.h"
#include "server/api/method.h"

namespace graphkin::api {
namespace {

absl::Status ParseText(Catalog& /*catalog*/,
                       const v1::ParseGraphsRequest& request,
                       v1::ParseGraphsResponse& response,
                       const Context& context) {
  ReadOptions options;
  options.format = request.format();
  options.vertex_label = request.node_label();
  options.edge_label = request.edge_label();
  options.class_attribute = request.class_attribute();
  options.undirected = request.undirected();
  options.drop_hydrogens = request.drop_hydrogens();
  options.types_as_labels = request.types_as_labels();
  const auto reader =
      ReadGraphs(TextInput::FromText(
                     request.file_name().empty() ? "text" : request.file_name(),
                     request.text()),
                 options);
  while (true) {
    GK_RETURN_IF_ERROR(context.Check());
    GK_ASSIGN_OR_RETURN(const auto graph, reader->Next());
    if (!graph) break;
    ToProto(graph->record, *response.add_graphs());
  }
  for (const std::string& warning : reader->Warnings())
    response.add_warnings(warning);
  return absl::OkStatus();
}

}  // namespace

Methods FormatMethods() { return {UnaryMethod(ParseText)}; }

}  // namespace graphkin::api
