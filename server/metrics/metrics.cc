#include "server/metrics/metrics.h"

#include <cstdint>
#include <utility>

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
  void Gauge(const std::string& name, const std::string& help, uint64_t value,
             const prometheus::Labels& labels = {}) {
    auto& family =
        prometheus::BuildGauge().Name(name).Help(help).Register(registry_);
    family.Add(labels).Set(static_cast<double>(value));
  }

  void Counter(const std::string& name, const std::string& help, uint64_t value,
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
}

void ReadCatalog(const Snapshot& snapshot, Readings& out) {
  out.Gauge("graphkin_datasets", "Datasets.", snapshot.datasets.size());
  out.Gauge("graphkin_ontologies", "Ontologies.", snapshot.ontologies.size());
  for (const auto& [name, dataset] : snapshot.datasets) {
    out.Gauge("graphkin_dataset_graphs", "Graphs in a dataset.",
              dataset.corpus->size(), {{"dataset", name}});
  }
}

void ReadCaches(const CacheStats& stats, Readings& out) {
  for (const auto& [name, counters] :
       {std::pair("fragment_index", &stats.fragment_index),
        std::pair("match_index", &stats.match_index),
        std::pair("filter_index", &stats.filter_index),
        std::pair("weights", &stats.weights)}) {
    out.Counter("graphkin_cache_hits_total", "Look-ups that found a value.",
                counters->hits, {{"cache", name}});
    out.Counter("graphkin_cache_misses_total",
                "Look-ups that had to compute a value.", counters->misses,
                {{"cache", name}});
  }
  out.Counter("graphkin_indexed_graphs_total", "Graphs entered into an index.",
              stats.indexed_graphs);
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
  const prometheus::Histogram::BucketBoundaries buckets = {
      0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05,
      0.1,    0.25,    0.5,    1,     2.5,    5,     10,   30,    120};
};

Metrics::Metrics(const Catalog& catalog, const ThreadPool& pool)
    : catalog_(catalog), pool_(pool), calls_(std::make_unique<Calls>()) {}

Metrics::~Metrics() = default;

void Metrics::RecordCall(const std::string& method, absl::StatusCode code,
                         double seconds) {
  calls_->counts
      .Add({{"method", method}, {"code", absl::StatusCodeToString(code)}})
      .Increment();
  calls_->durations.Add({{"method", method}}, calls_->buckets).Observe(seconds);
}

std::string Metrics::Render() const {
  Readings readings;
  readings.Gauge("graphkin_build_info", "The version, and the SIMD in use.", 1,
                 {{"version", GRAPHKIN_VERSION}, {"simd", SimdTarget()}});
  ReadPool(pool_, readings);
  ReadCatalog(*catalog_.Read(), readings);
  ReadCaches(catalog_.cache_stats(), readings);
  const prometheus::TextSerializer text;
  return text.Serialize(readings.registry().Collect()) +
         text.Serialize(calls_->registry.Collect());
}

}  // namespace graphkin
