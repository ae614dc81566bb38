#include "client/cli/stress/scenario.h"

#include <algorithm>
#include <chrono>
#include <string_view>
#include <thread>

#include "client/cli/session.h"
#include "core/base/status.h"

namespace graphkin::cli {
namespace {

constexpr uint32_t kScenarioGraphs = 1000;
constexpr int kQuestionsOfEachKind = 32;
constexpr uint64_t kHardPairBudget = 1'000'000;
constexpr int kCleanUpRetries = 200;
constexpr std::chrono::milliseconds kCleanUpPause(50);

void AddNode(std::string_view label, v1::Graph& graph) {
  v1::Node& node = *graph.add_nodes();
  node.set_id(std::to_string(graph.nodes_size() - 1));
  node.set_label(std::string(label));
}

void Join(uint32_t source, uint32_t target, v1::Graph& graph) {
  v1::Edge& edge = *graph.add_edges();
  edge.set_source(std::to_string(source));
  edge.set_target(std::to_string(target));
}

// A tree that is mostly chains, with `rings` more edges.
v1::Graph MoleculeLike(Caller& maker, uint32_t atoms, uint32_t rings) {
  constexpr std::string_view kElements = "CCCCCCNNOS";
  v1::Graph graph;
  graph.set_directed(false);
  for (uint32_t v = 0; v < atoms; ++v) {
    AddNode(kElements.substr(maker.Below(kElements.size()), 1), graph);
    if (v > 0) Join(v - 1 - maker.Below(std::min(v, 3U)), v, graph);
  }
  for (uint32_t i = 0; i < rings; ++i) {
    const uint32_t v = 4 + maker.Below(atoms - 4);
    Join(maker.Below(v - 3), v, graph);
  }
  return graph;
}

// Looks for a ring of odd length in a grid, which has none.
v1::SubsumesRequest HopelessRequest() {
  constexpr uint32_t kRing = 61;
  constexpr uint32_t kSide = 12;
  v1::SubsumesRequest request;
  v1::Graph& ring = *request.add_first()->mutable_graph();
  v1::Graph& grid = *request.add_second()->mutable_graph();
  ring.set_directed(false);
  for (uint32_t v = 0; v < kRing; ++v) {
    AddNode("C", ring);
    Join(v, (v + 1) % kRing, ring);
  }
  for (uint32_t v = 0; v < kSide * kSide; ++v) {
    AddNode("C", grid);
    if (v % kSide > 0) Join(v - 1, v, grid);
    if (v >= kSide) Join(v - kSide, v, grid);
  }
  request.set_budget(1'000'000'000);
  return request;
}

template <typename Request, typename Response>
absl::StatusOr<std::string> ResultOf(const Client& client,
                                     UnaryCall<Request, Response> method,
                                     const Request& request,
                                     const CallOptions& call) {
  GK_ASSIGN_OR_RETURN(const Response response, (client.*method)(request, call));
  return response.results().empty() ? std::string()
                                    : response.results(0).SerializeAsString();
}

template <typename Questions, typename Method>
absl::Status AskOneOf(const Questions& questions, const Client& server,
                      Method method, const CallOptions& call, Caller& caller) {
  const auto& [request, right] = questions[caller.Below(questions.size())];
  GK_ASSIGN_OR_RETURN(const auto given,
                      ResultOf(server, method, request, call));
  if (given == right) return absl::OkStatus();
  return absl::InternalError("the answer is not the one computed here");
}

absl::Status ExpectCode(const absl::Status& status, absl::StatusCode code) {
  if (status.code() == code) return absl::OkStatus();
  if (!status.ok()) return status;
  return absl::InternalError("a call succeeded that should have ended with " +
                             absl::StatusCodeToString(code));
}

}  // namespace

absl::StatusOr<Scenario> Scenario::Prepare(const Client& server,
                                           const CallOptions& call) {
  Scenario scenario(server, call);
  scenario.dataset_ = fmt::format("stress-{:08x}", std::random_device()());
  // NOLINTNEXTLINE(cert-msc32-c,cert-msc51-cpp): each run has the same data.
  Caller maker{0, std::mt19937_64(1)};
  v1::PutDatasetRequest put;
  put.set_name(scenario.dataset_);
  put.set_expected_revision(0);
  for (uint32_t i = 0; i < kScenarioGraphs; ++i) {
    const uint32_t atoms = 10 + maker.Below(20);
    *put.add_graphs() = MoleculeLike(maker, atoms, maker.Below(4));
    put.mutable_graphs(static_cast<int>(i))->set_id(std::to_string(i));
  }
  const Client reference = Client::Embedded();
  GK_RETURN_IF_ERROR(reference.PutDataset(put, {}, call).status());
  GK_RETURN_IF_ERROR(scenario.AddQuestions(reference, maker));
  scenario.hopeless_ = HopelessRequest();
  GK_RETURN_IF_ERROR(server.PutDataset(std::move(put), {}, call).status());
  return scenario;
}

absl::Status Scenario::AddQuestions(const Client& reference, Caller& maker) {
  const auto add = [&](auto& questions, auto method, auto request) {
    request.set_dataset(dataset_);
    auto result = ResultOf(reference, method, request, call_);
    if (result.ok()) questions.emplace_back(request, *result);
    return result.status();
  };
  for (int i = 0; i < kQuestionsOfEachKind; ++i) {
    v1::SearchRequest search;
    *search.add_queries()->mutable_graph() = MoleculeLike(maker, 12, 1);
    GK_RETURN_IF_ERROR(add(searches_, &Client::Search, search));

    v1::MatchRequest match;
    *match.add_patterns()->mutable_graph() = MoleculeLike(maker, 6, 0);
    GK_RETURN_IF_ERROR(add(matches_, &Client::Match, match));

    v1::CompareRequest pair;
    *pair.add_first()->mutable_graph() = MoleculeLike(maker, 40, 30);
    *pair.add_second()->mutable_graph() = MoleculeLike(maker, 40, 30);
    pair.mutable_similarity()->set_measure(v1::MEASURE_ANTI_UNIFICATION);
    pair.mutable_similarity()->set_budget(kHardPairBudget);
    GK_RETURN_IF_ERROR(add(hard_pairs_, &Client::Compare, pair));
  }
  return absl::OkStatus();
}

absl::Status Scenario::CleanUp() const {
  v1::DeleteDatasetRequest request;
  request.set_name(dataset_);
  // Calls that were given up may still fill the server's queue.
  absl::Status status = server_.DeleteDataset(request).status();
  for (int i = 0; i < kCleanUpRetries && absl::IsResourceExhausted(status);
       ++i) {
    std::this_thread::sleep_for(kCleanUpPause);
    status = server_.DeleteDataset(request).status();
  }
  return At("cannot delete the dataset " + dataset_, status);
}

absl::Status Scenario::CheckHealth(Caller& /*caller*/) const {
  return server_.CheckHealth(call_);
}

absl::Status Scenario::Search(Caller& caller) const {
  return AskOneOf(searches_, server_, &Client::Search, call_, caller);
}

absl::Status Scenario::Match(Caller& caller) const {
  return AskOneOf(matches_, server_, &Client::Match, call_, caller);
}

absl::Status Scenario::CompareHardPair(Caller& caller) const {
  return AskOneOf(hard_pairs_, server_, &Client::Compare, call_, caller);
}

absl::Status Scenario::Write(Caller& caller) const {
  // With a label of its own, the graph changes no other answer.
  const std::string id = fmt::format("caller-{}", caller.number);
  v1::AddGraphsRequest add;
  add.set_dataset(dataset_);
  v1::Graph& graph = *add.add_graphs();
  graph = MoleculeLike(caller, 5 + caller.Below(20), 0);
  graph.set_id(id);
  for (v1::Node& node : *graph.mutable_nodes()) node.set_label(id);
  GK_RETURN_IF_ERROR(server_.AddGraphs(add, {}, call_).status());

  v1::SearchRequest search;
  search.set_dataset(dataset_);
  search.set_min_score(1);
  *search.add_queries()->mutable_graph() = graph;
  const auto expect_hits = [&](int count) -> absl::Status {
    GK_ASSIGN_OR_RETURN(const auto found, server_.Search(search, call_));
    if (found.results_size() == 1 && found.results(0).hits_size() == count) {
      return absl::OkStatus();
    }
    return absl::InternalError("a search did not see the write before it");
  };
  GK_RETURN_IF_ERROR(expect_hits(1));

  v1::RemoveGraphsRequest remove;
  remove.set_dataset(dataset_);
  remove.add_ids(id);
  GK_RETURN_IF_ERROR(server_.RemoveGraphs(remove, call_).status());
  return expect_hits(0);
}

absl::Status Scenario::GiveUp(Caller& caller) const {
  const std::chrono::milliseconds patience(1 + caller.Below(50));
  const auto answer = server_.Subsumes(
      hopeless_, {std::chrono::steady_clock::now() + patience});
  return ExpectCode(answer.status(), absl::StatusCode::kDeadlineExceeded);
}

absl::Status Scenario::LeaveStream(Caller& /*caller*/) const {
  v1::StreamMatrixRequest request;
  request.set_dataset(dataset_);
  const auto leave = [](const v1::StreamMatrixResponse& /*rows*/) {
    return absl::OutOfRangeError("enough");
  };
  return ExpectCode(server_.StreamMatrix(request, leave, call_),
                    absl::StatusCode::kOutOfRange);
}

absl::Status Scenario::AskBadly(Caller& caller) const {
  v1::SearchRequest request = searches_[caller.Below(searches_.size())].first;
  v1::Graph& query = *request.mutable_queries(0)->mutable_graph();
  absl::StatusCode code = absl::StatusCode::kInvalidArgument;
  switch (caller.Below(4)) {
    case 0:
      Join(0, query.nodes_size(), query);
      break;
    case 1:
      query.set_directed(true);
      break;
    case 2:
      request.set_dataset(dataset_ + "-absent");
      code = absl::StatusCode::kNotFound;
      break;
    default:
      request.mutable_similarity()->set_weights(v1::WEIGHTS_GAIN);
      code = absl::StatusCode::kFailedPrecondition;
  }
  return ExpectCode(server_.Search(request, call_).status(), code);
}

}  // namespace graphkin::cli
