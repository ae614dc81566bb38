#ifndef GRAPHKIN_CLIENT_CLI_STRESS_SCENARIO_H_
#define GRAPHKIN_CLIENT_CLI_STRESS_SCENARIO_H_

#include <cstdint>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "graphkin/client.h"

namespace graphkin::cli {

struct Caller {
  uint32_t Below(uint64_t limit) { return random() % limit; }

  uint32_t number;
  std::mt19937_64 random;
};

// A generated dataset on a server, and calls on it whose right answers are
// known. A call fails with INTERNAL if its answer is wrong. Thread-safe.
class Scenario {
 public:
  using Action = absl::Status (Scenario::*)(Caller&) const;

  // Puts a dataset of a new name, and works out the answers in this process.
  static absl::StatusOr<Scenario> Prepare(const Client& server,
                                          const CallOptions& call);

  absl::Status CleanUp() const;

  absl::Status CheckHealth(Caller& caller) const;
  absl::Status Search(Caller& caller) const;
  absl::Status Match(Caller& caller) const;
  absl::Status CompareHardPair(Caller& caller) const;
  // Adds a graph, finds it, removes it, and no longer finds it.
  absl::Status Write(Caller& caller) const;
  absl::Status GiveUp(Caller& caller) const;
  absl::Status LeaveStream(Caller& caller) const;
  absl::Status AskBadly(Caller& caller) const;

 private:
  // Each request with its one result, serialized.
  template <typename Request>
  using Questions = std::vector<std::pair<Request, std::string>>;

  Scenario(Client server, CallOptions call)
      : server_(std::move(server)), call_(std::move(call)) {}

  absl::Status AddQuestions(const Client& reference, Caller& maker);

  Client server_;
  CallOptions call_;
  std::string dataset_;
  Questions<v1::SearchRequest> searches_;
  Questions<v1::MatchRequest> matches_;
  Questions<v1::CompareRequest> hard_pairs_;
  v1::SubsumesRequest hopeless_;
};

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_STRESS_SCENARIO_H_
