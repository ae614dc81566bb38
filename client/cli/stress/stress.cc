// stress: a load generator that checks every answer.

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <map>
#include <mutex>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "client/cli/json.h"
#include "client/cli/session.h"
#include "client/cli/stress/scenario.h"
#include "client/cli/table.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

using Seconds = std::chrono::duration<double>;

struct CallKind {
  const char* name;
  Scenario::Action action;
  uint32_t share;
};

constexpr std::array<CallKind, 7> kMixedKinds = {
    {{"search", &Scenario::Search, 160},
     {"match", &Scenario::Match, 10},
     {"hard pair", &Scenario::CompareHardPair, 2},
     {"write", &Scenario::Write, 10},
     {"cancelled", &Scenario::GiveUp, 2},
     {"stream left", &Scenario::LeaveStream, 1},
     {"bad request", &Scenario::AskBadly, 15}}};

// These two are run alone, to set their rates side by side.
constexpr std::array<CallKind, 2> kLoneKinds = {
    {{"empty call alone", &Scenario::CheckHealth, 1},
     {"search alone", &Scenario::Search, 1}}};
constexpr int kLoneRounds = 5;

// How the calls of one kind went. Thread-safe.
class CallTally {
 public:
  void Add(const absl::Status& status, Seconds time) {
    const std::lock_guard lock(mutex_);
    ++calls_;
    ++by_time_[std::lround(kStepsPerDoubling * std::log2(time.count()))];
    if (absl::IsResourceExhausted(status)) {
      ++refused_;
    } else if (!status.ok()) {
      ++wrong_;
      first_fault_.Update(status);
    }
  }

  // The rest is for when the callers have ended.

  const absl::Status& first_fault() const { return first_fault_; }

  Json Row(const char* name, Seconds time) const {
    return {{"kind", name},
            {"calls", calls_},
            {"per_second", std::llround(calls_ / time.count())},
            {"refused", refused_},
            {"wrong", wrong_},
            {"median_ms", Milliseconds(0.5)},
            {"p99_ms", Milliseconds(0.99)}};
  }

 private:
  static constexpr double kStepsPerDoubling = 16;

  double Milliseconds(double quantile) const {
    uint64_t seen = 0;
    for (const auto& [step, calls] : by_time_) {
      seen += calls;
      if (seen >= quantile * calls_) {
        return std::round(1e4 * std::exp2(step / kStepsPerDoubling)) / 10;
      }
    }
    return 0;
  }

  std::mutex mutex_;
  uint64_t calls_ = 0;
  uint64_t refused_ = 0;
  uint64_t wrong_ = 0;
  std::map<int64_t, uint64_t> by_time_;
  absl::Status first_fault_;
};

size_t PickKind(std::span<const CallKind> kinds, Caller& caller) {
  uint32_t total = 0;
  for (const CallKind& kind : kinds) total += kind.share;
  size_t chosen = 0;
  for (uint32_t left = caller.Below(total); left >= kinds[chosen].share;) {
    left -= kinds[chosen++].share;
  }
  return chosen;
}

// Returns the time until the last caller ended.
Seconds RunCallers(const Scenario& scenario, uint32_t callers, Seconds time,
                   std::span<const CallKind> kinds,
                   std::span<CallTally> tallies) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  const auto call = [&](uint32_t number) {
    Caller caller{number, std::mt19937_64(number)};
    for (auto now = Clock::now(); now - start < time;) {
      const size_t kind = PickKind(kinds, caller);
      const absl::Status status = (scenario.*kinds[kind].action)(caller);
      const Clock::time_point before = std::exchange(now, Clock::now());
      tallies[kind].Add(status, now - before);
      if (absl::IsUnavailable(status)) return;
    }
  };
  std::vector<std::jthread> threads;
  threads.reserve(callers);
  for (uint32_t i = 0; i < callers; ++i) threads.emplace_back(call, i);
  threads.clear();
  return Clock::now() - start;
}

absl::Status Stress(Session& session) {
  GK_RETURN_IF_ERROR(session.RequireServer());
  const Options& options = session.options();
  GK_ASSIGN_OR_RETURN(const Scenario scenario,
                      Scenario::Prepare(session.client(), session.call()));
  session.console().SetProgress(Counted(options.callers, "caller"));

  // In turns, so that both meet the same machine.
  const Seconds mixed_time(options.seconds);
  const Seconds turn = std::min(mixed_time / (10 * kLoneRounds), Seconds(2));
  std::array<CallTally, kLoneKinds.size()> lone;
  std::array<Seconds, kLoneKinds.size()> lone_times = {};
  for (size_t i = 0; i < kLoneRounds * lone.size(); ++i) {
    const size_t kind = i % lone.size();
    lone_times[kind] += RunCallers(scenario, options.callers, turn,
                                   {&kLoneKinds[kind], 1}, {&lone[kind], 1});
  }
  std::array<CallTally, kMixedKinds.size()> mixed;
  const Seconds spent =
      RunCallers(scenario, options.callers, mixed_time, kMixedKinds, mixed);

  Table table({"kind", ">calls", ">a second", ">refused", ">wrong",
               ">median ms", ">99% ms"});
  absl::Status outcome;
  const auto show = [&](const CallKind& kind, const CallTally& tally,
                        Seconds time) {
    const Json row = tally.Row(kind.name, time);
    if (options.json) session.console().Print(Line(row));
    table.Add(Cells(row));
    outcome.Update(At(kind.name, tally.first_fault()));
  };
  for (size_t i = 0; i < lone.size(); ++i) {
    show(kLoneKinds[i], lone[i], lone_times[i]);
  }
  for (size_t i = 0; i < mixed.size(); ++i) {
    show(kMixedKinds[i], mixed[i], spent);
  }
  if (!options.json) session.console().Print(table.Render());
  outcome.Update(scenario.CleanUp());
  return outcome;
}

}  // namespace

Commands StressCommands() {
  return {{"stress",
           "",
           0,
           0,
           "Put a mixed load on a server of yours, and check every answer",
           "graphkin --server 127.0.0.1:7470 stress --callers 64 --seconds 300",
           {Flag::kStress},
           Stress}};
}

}  // namespace graphkin::cli
