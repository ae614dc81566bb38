// What the commands for ontologies and for datasets have in common.

#ifndef GRAPHKIN_CLIENT_CLI_RESOURCES_H_
#define GRAPHKIN_CLIENT_CLI_RESOURCES_H_

#include <string>
#include <string_view>

#include "client/cli/json.h"
#include "client/cli/session.h"
#include "client/cli/table.h"

namespace graphkin::cli {

// A write's request, with the revision that --if-revision expects.
template <typename Request>
absl::StatusOr<Request> WriteRequest(const Session& session) {
  GK_RETURN_IF_ERROR(session.RequireServer());
  Request request;
  if (const auto revision = session.options().if_revision) {
    request.set_expected_revision(*revision);
  }
  return request;
}

inline absl::Status Report(Session& session, const Json& json,
                           const std::string& text) {
  session.console().Print(session.options().json ? Line(json) : text + "\n");
  return absl::OkStatus();
}

template <typename Request, typename Response>
using UnaryCall = absl::StatusOr<Response> (Client::*)(
    const Request&, const CallOptions&) const;

template <typename Request, typename Response>
absl::Status DeleteNamed(Session& session, std::string_view kind,
                         UnaryCall<Request, Response> call) {
  GK_ASSIGN_OR_RETURN(auto request, WriteRequest<Request>(session));
  request.set_name(session.argument(0));
  GK_RETURN_IF_ERROR(
      (session.client().*call)(request, session.call()).status());
  return Report(session, {{"name", request.name()}, {"deleted", true}},
                fmt::format("Deleted {} {}.", kind, request.name()));
}

// Prints all pages of a list. `items(response)` gives the entries of a page,
// and `to_json` one's keys, which are the table's `columns` too.
template <typename Request, typename Response, typename Items, typename ToJson>
absl::Status ListAll(Session& session, std::string_view plural,
                     std::vector<std::string> columns,
                     UnaryCall<Request, Response> call, Items items,
                     ToJson to_json) {
  GK_RETURN_IF_ERROR(session.RequireServer());
  Table table(std::move(columns));
  std::string lines;
  Request request;
  do {
    GK_ASSIGN_OR_RETURN(const Response page,
                        (session.client().*call)(request, session.call()));
    for (const auto& item : items(page)) {
      const Json json = to_json(item);
      lines += Line(json);
      table.Add(Cells(json));
    }
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  if (!session.options().json) {
    lines = table.empty() ? fmt::format("There are no {}.\n", plural)
                          : table.Render();
  }
  session.console().Print(lines);
  return absl::OkStatus();
}

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_RESOURCES_H_
