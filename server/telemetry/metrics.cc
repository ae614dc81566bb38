#include "server/telemetry/metrics.h"

#include <unistd.h>

#include <chrono>
#include <ctime>
#include <fstream>
#include <utility>

#include "core/search/property_cache.h"
#include "core/search/tile_scan.h"
#include "prometheus/counter.h"
#include "prometheus/gauge.h"
#include "prometheus/histogram.h"
#include "prometheus/registry.h"
#include "prometheus/text_serializer.h"

namespace graphkin {
namespace {

// Values that live elsewhere are read afresh for each scrape, so a deleted
// dataset leaves no series behind.
class Readings {
 public:
  void Gauge(const std::string& name, const std::string& help, auto value,
             const prometheus::Labels& labels = {}) {
    auto& family =
        prometheus::BuildGauge().Name(name).Help(help).Register(registry_);
    family.Add(labels).Set(static_cast<double>(value));
  }

  void Counter(const std::string& name, const std::string& help, auto value,
               const prometheus::Labels& labels = {}) {
    auto& family =
        prometheus::BuildCounter().Name(name).Help(help).Register(registry_);
    family.Add(labels).Increment(static_cast<double>(value));
  }

  const prometheus::Registry& registry() const { return registry_; }

 private:
  prometheus::Registry registry_;
};

void ReadPool(const ThreadPool& pool, Readings& out) {
  out.Gauge("graphkin_workers", "Worker threads.", pool.workers());
  out.Gauge("graphkin_busy_workers", "Workers that are working.", pool.busy());
  out.Gauge("graphkin_queued_requests", "Requests that wait for a worker.",
            pool.queued());
  out.Gauge("graphkin_long_requests",
            "Long work that was set aside so that short requests can pass.",
            pool.set_aside());
}

void ReadProcess(Readings& out) {
  out.Counter("process_cpu_seconds_total", "Processor time, user and system.",
              static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
  uint64_t pages = 0;
  uint64_t resident = 0;
  if (std::ifstream("/proc/self/statm") >> pages >> resident) {
    out.Gauge("process_resident_memory_bytes", "Memory in use.",
              resident * sysconf(_SC_PAGESIZE));
  }
}

void ReadCatalog(const Snapshot& snapshot, Readings& out) {
  out.Gauge("graphkin_datasets", "Datasets.", snapshot.datasets.size());
  out.Gauge("graphkin_ontologies", "Ontologies.", snapshot.ontologies.size());
  out.Gauge("graphkin_stored_bytes",
            "The size of all graphs and terms, as they are stored.",
            snapshot.Bytes());
  for (const auto& [name, dataset] : snapshot.datasets) {
    const prometheus::Labels labels = {{"dataset", name}};
    out.Gauge("graphkin_dataset_graphs", "Graphs in a dataset.",
              dataset.corpus->size(), labels);
    out.Gauge("graphkin_dataset_vertices", "Vertices in a dataset.",
              dataset.vertices, labels);
    out.Gauge("graphkin_dataset_edges", "Edges in a dataset.", dataset.edges,
              labels);
    out.Gauge("graphkin_dataset_bytes",
              "The size of a dataset's graphs, as they are stored.",
              dataset.bytes, labels);
  }
}

void ReadCache(const char* cache, const CacheUsage& usage, Readings& out) {
  const prometheus::Labels labels = {{"cache", cache}};
  out.Counter("graphkin_cache_hits_total", "Look-ups that found a value.",
              usage.hits, labels);
  out.Counter("graphkin_cache_misses_total",
              "Look-ups that had to compute a value.", usage.misses, labels);
  out.Counter("graphkin_cache_evictions_total", "Values dropped to make room.",
              usage.evictions, labels);
  out.Gauge("graphkin_cache_bytes", "The size of the values held.", usage.bytes,
            labels);
}

void ReadCaches(const Catalog& catalog, Readings& out) {
  const auto snapshot = catalog.Read();
  CacheBytes held;
  for (const auto& [name, dataset] : snapshot->datasets) {
    dataset.corpus->AddCacheBytes(held);
  }
  const auto read = [&](const char* cache, const CacheCounters& counters,
                        size_t bytes) {
    ReadCache(
        cache,
        {.hits = counters.hits, .misses = counters.misses, .bytes = bytes},
        out);
  };
  const CacheStats& stats = catalog.cache_stats();
  read("fragment_index", stats.fragment_index, held.fragment_index);
  read("match_index", stats.match_index, held.match_index);
  read("filter_index", stats.filter_index, held.filter_index);
  read("weights", stats.weights, held.weights);
  const PropertyCache& properties = *catalog.property_cache();
  ReadCache("disintegrations", properties.disintegration_usage(), out);
  ReadCache("property_supports", properties.support_usage(), out);
  out.Counter("graphkin_indexed_graphs_total", "Graphs entered into an index.",
              stats.indexed_graphs.load());
}

}  // namespace

struct Metrics::Calls {
  prometheus::Registry registry;
  prometheus::Family<prometheus::Counter>& counts =
      prometheus::BuildCounter()
          .Name("graphkin_requests_total")
          .Help("Finished requests, by method and gRPC code.")
          .Register(registry);
  prometheus::Family<prometheus::Histogram>& durations =
      prometheus::BuildHistogram()
          .Name("graphkin_request_duration_seconds")
          .Help("Time from a request's arrival to its answer.")
          .Register(registry);
  prometheus::Family<prometheus::Counter>& inexact =
      prometheus::BuildCounter()
          .Name("graphkin_inexact_answers_total")
          .Help("Answers on which the budget ran out.")
          .Register(registry);
  const std::chrono::duration<double> started =
      std::chrono::system_clock::now().time_since_epoch();

  // Looked up once, since a look-up costs as much as a small request.
  struct Series {
    std::string method;
    prometheus::Counter& answered;
    prometheus::Histogram& duration;
    prometheus::Counter& inexact;
  };
  std::vector<Series> by_method;

  prometheus::Counter& Count(const std::string& method,
                             absl::StatusCode code) const {
    return counts.Add(
        {{"method", method}, {"code", absl::StatusCodeToString(code)}});
  }
};

Metrics::Metrics(std::span<const std::string> methods)
    : calls_(std::make_unique<Calls>()) {
  const prometheus::Histogram::BucketBoundaries buckets = {
      0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05,
      0.1,    0.25,    0.5,    1,     2.5,    5,     10,   30,    120};
  for (const std::string& method : methods) {
    const prometheus::Labels labels = {{"method", method}};
    calls_->by_method.push_back(
        {method, calls_->Count(method, absl::StatusCode::kOk),
         calls_->durations.Add(labels, buckets), calls_->inexact.Add(labels)});
    // Alerts watch these, and would miss a series that starts above zero.
    calls_->Count(method, absl::StatusCode::kInternal);
    calls_->Count(method, absl::StatusCode::kResourceExhausted);
  }
}

Metrics::~Metrics() = default;

void Metrics::RecordCall(size_t method, absl::StatusCode code, double seconds,
                         uint64_t inexact_answers) {
  const Calls::Series& series = calls_->by_method[method];
  (code == absl::StatusCode::kOk ? series.answered
                                 : calls_->Count(series.method, code))
      .Increment();
  series.duration.Observe(seconds);
  series.inexact.Increment(static_cast<double>(inexact_answers));
}

std::string Metrics::Render(const Sources& sources) const {
  Readings readings;
  readings.Gauge("graphkin_build_info", "The version, and the SIMD in use.", 1,
                 {{"version", GRAPHKIN_VERSION}, {"simd", SimdTarget()}});
  readings.Gauge("graphkin_ready", "1 while calls are taken.", sources.ready);
  readings.Gauge("graphkin_pending_bytes", "What unfinished calls have sent.",
                 sources.pending_bytes);
  for (const auto& [flag, value] : sources.limits) {
    readings.Gauge("graphkin_limit", "The value of a limit's flag.", value,
                   {{"flag", flag}});
  }
  readings.Gauge("process_start_time_seconds",
                 "When the server started, since 1970.",
                 calls_->started.count());
  ReadProcess(readings);
  ReadPool(sources.pool, readings);
  ReadCatalog(*sources.catalog.Read(), readings);
  ReadCaches(sources.catalog, readings);
  const prometheus::TextSerializer text;
  return text.Serialize(readings.registry().Collect()) +
         text.Serialize(calls_->registry.Collect());
}

}  // namespace graphkin
