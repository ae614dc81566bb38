// Subsumes, Match and StreamMatches.

#include <algorithm>
#include <deque>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/search/pattern_search.h"
#include "core/subsumption/matcher.h"
#include "core/subsumption/verifier.h"
#include "graphkin/v1/query_service.pb.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/method.h"
#include "server/api/pairs.h"
#include "server/api/result_graphs.h"

namespace graphkin::api {
namespace {

constexpr size_t kNoLimit = std::numeric_limits<size_t>::max();

// A stream matches this many patterns at a time, and holds their lists.
constexpr size_t kPatternsToAStep = 64;

void PutWitness(const Witness& witness, Operand first, Operand second,
                v1::SubsumesResult& result) {
  PutMapping(witness.vertices, IdsOf(first.record), IdsOf(second.record),
             *result.mutable_mapping());
  for (const std::vector<EdgeId>& chain : witness.chains) {
    result.add_chains()->mutable_edges()->Assign(chain.begin(), chain.end());
  }
}

absl::Status AnswerSubsumes(Catalog& catalog,
                            const v1::SubsumesRequest& request,
                            v1::SubsumesResponse& response,
                            const Context& context) {
  const auto answer = [](const PairTask& task,
                         v1::SubsumesResult& result) -> absl::Status {
    const Problem problem{task.first.graph,
                          task.second.graph,
                          {task.labels, LabelOrder::Star::kWildcard},
                          task.relation};
    GK_ASSIGN_OR_RETURN(const Subsumption found,
                        Subsumes(problem, task.budget));
    if (found.verdict != Verdict::kYes) {
      result.set_verdict(found.verdict == Verdict::kNo ? v1::VERDICT_NO
                                                       : v1::VERDICT_UNKNOWN);
    } else if (Verify(problem, found.witness)) {
      result.set_verdict(v1::VERDICT_YES);
      PutWitness(found.witness, task.first, task.second, result);
    } else {
      return absl::InternalError("the mapping that was found does not hold");
    }
    return absl::OkStatus();
  };
  return AnswerPairs(catalog, request, response, kDefaultSubsumptionBudget,
                     context, answer);
}

// What is still to be told about one pattern.
struct Pending {
  // Moves ids to `result` until they make up `room` bytes; returns those used.
  size_t Tell(v1::MatchResult& result, size_t room) {
    result.mutable_id()->assign(id);
    result.set_count(count);
    result.set_undecided_count(undecided_count);
    size_t bytes = id.size();
    for (const auto& [name, graphs] : by_class) {
      if (name.empty()) continue;
      (*result.mutable_by_class())[std::string(name)] = graphs;
      bytes += name.size() + 8;
    }
    by_class.clear();
    const auto move = [&](auto& from, auto& to) {
      for (; !from.empty() && bytes < room; from.pop_back()) {
        bytes += to.Add()->assign(from.back()->id()).size() + 4;
      }
    };
    move(lists.subsumed, *result.mutable_matches());
    move(lists.undecided, *result.mutable_undecided());
    return bytes;
  }

  bool told() const {
    return lists.subsumed.empty() && lists.undecided.empty();
  }

  std::string_view id;
  size_t count = 0;
  size_t undecided_count = 0;
  absl::flat_hash_map<std::string_view, uint64_t> by_class;
  Matches lists;  // By falling id.
};

// Users expect an edge that they did not label to match any.
void WarnOfMissingLabels(std::span<const Input> patterns, Scope& scope) {
  bool missing = false;
  for (const Input& pattern : patterns) {
    pattern.record.ForEachLabel(
        [&](std::string_view label, uint32_t) { missing |= label.empty(); });
  }
  if (missing && !scope.dataset()->corpus->labels().Find("")) {
    scope.Warn(
        "a pattern has a vertex or edge with no label, and no graph has; write "
        "\"*\" to match any label");
  }
}

class MatchJob {
 public:
  static absl::StatusOr<MatchJob> Start(const Catalog& catalog,
                                        const v1::MatchRequest& request,
                                        size_t default_max_ids,
                                        const Context& context) {
    GK_ASSIGN_OR_RETURN(const Relation relation, FromProto(request.relation()));
    GK_ASSIGN_OR_RETURN(const Filter filter, FromProto(request.filter()));
    GK_ASSIGN_OR_RETURN(
        Scope scope, Scope::Open(catalog, request, Scope::Dataset::kRequired));
    GK_ASSIGN_OR_RETURN(auto patterns,
                        scope.Read("patterns", request.patterns(), context));
    WarnOfMissingLabels(patterns, scope);
    const bool all_empty = std::ranges::all_of(patterns, [](const Input& one) {
      return one.record.vertex_count() == 0;
    });
    const auto create =
        all_empty ? PatternSearch::WithoutIndex : PatternSearch::Create;
    GK_ASSIGN_OR_RETURN(auto search,
                        create(*scope.dataset()->corpus, filter, context));
    MatchJob job(std::move(scope), std::move(patterns), std::move(search));
    job.options_ = {relation,
                    OrDefault(request.budget(), kDefaultSubsumptionBudget)};
    job.max_ids_ = OrDefault(request.max_ids(), default_max_ids);
    job.count_only_ = request.count_only();
    job.count_by_class_ = request.count_by_class();
    return job;
  }

  const Scope& scope() const { return scope_; }
  bool done() const { return next_ == patterns_.size(); }

  // Matches up to `count` more patterns.
  absl::StatusOr<std::deque<Pending>> Advance(size_t count,
                                              const Context& context) {
    std::deque<Pending> found(std::min(count, patterns_.size() - next_));
    GK_RETURN_IF_ERROR(context.ForEach(found.size(), [&](size_t i) {
      return Match(patterns_[next_ + i], found[i], context);
    }));
    next_ += found.size();
    return found;
  }

 private:
  MatchJob(Scope scope, std::vector<Input> patterns, PatternSearch search)
      : scope_(std::move(scope)),
        patterns_(std::move(patterns)),
        search_(std::move(search)) {}

  absl::Status Match(const Input& pattern, Pending& out,
                     const Context& context) const {
    GK_ASSIGN_OR_RETURN(const Graph graph, scope_.GraphOf(pattern));
    GK_ASSIGN_OR_RETURN(Matches matches, search_.Match(graph, scope_.labels(),
                                                       options_, context));
    out.id = pattern.record.id();
    out.count = matches.subsumed.size();
    out.undecided_count = matches.undecided.size();
    if (count_by_class_) {
      for (const GraphRecord* match : matches.subsumed)
        ++out.by_class[match->class_name()];
    }
    if (!count_only_) out.lists.subsumed = FirstIds(matches.subsumed);
    out.lists.undecided = FirstIds(matches.undecided);
    return absl::OkStatus();
  }

  std::vector<const GraphRecord*> FirstIds(
      std::vector<const GraphRecord*>& graphs) const {
    SortById(graphs);
    graphs.resize(std::min(graphs.size(), max_ids_));
    return {graphs.rbegin(), graphs.rend()};
  }

  Scope scope_;
  std::vector<Input> patterns_;
  PatternSearch search_;
  MatchOptions options_ = {};
  size_t max_ids_ = 0;
  bool count_only_ = false;
  bool count_by_class_ = false;
  size_t next_ = 0;
};

absl::Status AnswerMatch(Catalog& catalog, const v1::MatchRequest& request,
                         v1::MatchResponse& response, const Context& context) {
  GK_ASSIGN_OR_RETURN(
      MatchJob job, MatchJob::Start(catalog, request, kDefaultMaxIds, context));
  job.scope().Sign(response);
  GK_ASSIGN_OR_RETURN(auto found, job.Advance(kNoLimit, context));
  for (Pending& pending : found)
    pending.Tell(*response.add_results(), kNoLimit);
  return absl::OkStatus();
}

class StreamMatches
    : public TypedCall<v1::StreamMatchesRequest, v1::StreamMatchesResponse> {
 public:
  explicit StreamMatches(Catalog& catalog) : catalog_(catalog) {}

 private:
  absl::Status Take(const Request& request, const Context& context) override {
    job_ = MatchJob::Start(catalog_, request.match(), kNoLimit, context);
    return job_.status();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& context) override {
    job_->scope().Sign(response);
    if (std::exchange(has_spoken_, true)) response.clear_warnings();
    if (pending_.empty()) {
      GK_ASSIGN_OR_RETURN(pending_, job_->Advance(kPatternsToAStep, context));
    }
    for (size_t bytes = 0; !pending_.empty() && bytes < kStreamMessageBytes;) {
      Pending& next = pending_.front();
      bytes += next.Tell(*response.add_results(),
                         next.id.size() + kStreamMessageBytes - bytes);
      response.set_continued(!next.told());
      if (next.told()) pending_.pop_front();
    }
    return !pending_.empty() || !job_->done();
  }

  Catalog& catalog_;
  absl::StatusOr<MatchJob> job_;
  std::deque<Pending> pending_;
  bool has_spoken_ = false;
};

}  // namespace

Methods SubsumptionMethods() {
  return {UnaryMethod(AnswerSubsumes), UnaryMethod(AnswerMatch),
          StreamingMethod<StreamMatches>()};
}

}  // namespace graphkin::api
