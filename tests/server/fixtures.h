// Requests for the tests of the API.

#ifndef GRAPHKIN_TESTS_SERVER_FIXTURES_H_
#define GRAPHKIN_TESTS_SERVER_FIXTURES_H_

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "graphkin/client.h"
#include "server/api/convert.h"
#include "server/server.h"
#include "tests/support/graphs.h"

namespace graphkin {

// On free ports of the loopback interface.
inline std::unique_ptr<Server> StartServer(ServerOptions options = {}) {
  options.rpc.port = options.http.port = 0;
  options.limits.max_budget = ~uint64_t{0};  // For Hopeless.
  auto server = Server::Listen(options).value();
  if (const absl::Status loaded = server->Load(); !loaded.ok())
    throw std::runtime_error(loaded.ToString());
  return server;
}

// `text` is what ParseGraph reads. A graph without edges states no direction.
inline v1::Graph Proto(std::string_view text, const std::string& id = "g",
                       const std::string& class_name = "") {
  LabelTable table;
  v1::Graph graph;
  api::ToProto(ToRecord(ParseGraph(text, table), table, {id, class_name}),
               graph);
  if (graph.edges().empty()) graph.clear_directed();
  return graph;
}

// Looks for a ring of odd length in a grid, which has none. Without a budget,
// this would go on for years.
inline v1::SubsumesRequest Hopeless(uint64_t budget = ~uint64_t{0}) {
  constexpr int kSide = 12;
  constexpr int kRing = 61;
  std::string grid = ";";
  for (int v = 0; v < kSide * kSide; ++v) {
    grid.insert(0, "c ");
    if (v % kSide > 0) grid += fmt::format(" {}-{}", v - 1, v);
    if (v >= kSide) grid += fmt::format(" {}-{}", v - kSide, v);
  }
  std::string ring = ";";
  for (int v = 0; v < kRing; ++v) {
    ring.insert(0, "c ");
    ring += fmt::format(" {}-{}", v, (v + 1) % kRing);
  }
  v1::SubsumesRequest request;
  *request.add_first()->mutable_graph() = Proto(ring, "ring");
  *request.add_second()->mutable_graph() = Proto(grid, "grid");
  request.set_budget(budget);
  return request;
}

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SERVER_FIXTURES_H_
