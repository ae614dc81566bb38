# For `promtool test rules`. In each case the server "bad" has the fault, and
# "good" comes close to it.
rule_files:
  - ../../deploy/prometheus/alerts.yml

tests:
  - name: a server stops
    interval: 1m
    input_series:
      - series: up{instance="bad", job="graphkin"}
        values: 1 0x5
      - series: up{instance="good", job="graphkin"}
        values: 1 1 1 0 1 1
      - series: up{instance="other", job="node"}
        values: 0x5
    alert_rule_test:
      - {alertname: GraphkinDown, eval_time: 2m, exp_alerts: []}
      - alertname: GraphkinDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: bad, job: graphkin}
            exp_annotations:
              summary: bad cannot be scraped
              description: It has stopped or is out of reach, or it refuses Prometheus's token.

  - name: no server is known
    interval: 1m
    alert_rule_test:
      - {alertname: GraphkinDown, eval_time: 1m, exp_alerts: []}
      - alertname: GraphkinDown
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, job: graphkin}
            exp_annotations:
              summary: graphkin cannot be scraped
              description: It has stopped or is out of reach, or it refuses Prometheus's token.

  - name: loading never ends
    interval: 1m
    input_series:
      - series: graphkin_ready{instance="bad"}
        values: 0x20
      - series: graphkin_ready{instance="good"}
        values: 0x10 1x10
    alert_rule_test:
      - {alertname: GraphkinNotReady, eval_time: 14m, exp_alerts: []}
      - alertname: GraphkinNotReady
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: critical, instance: bad}
            exp_annotations:
              summary: bad takes no calls
              description: It is still loading its data, or stopping.

  - name: a server keeps dying
    interval: 1m
    input_series:
      - series: process_start_time_seconds{instance="bad", job="graphkin"}
        values: 0x4 300x4 600x4 900x40
      - series: process_start_time_seconds{instance="good", job="graphkin"}
        values: 0x4 300x50
    alert_rule_test:
      - {alertname: GraphkinRestarting, eval_time: 12m, exp_alerts: []}
      - {alertname: GraphkinRestarting, eval_time: 50m, exp_alerts: []}
      - alertname: GraphkinRestarting
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, instance: bad, job: graphkin}
            exp_annotations:
              summary: bad started 3 times in half an hour
              description: If the log gives no cause, it probably ran out of memory.

  - name: one call fails inside the server
    interval: 1m
    input_series:
      - series: graphkin_requests_total{instance="bad", method="Search", code="INTERNAL"}
        values: 0x4 1x20
      - series: graphkin_requests_total{instance="good", method="Search", code="INVALID_ARGUMENT"}
        values: 0+60x25
    alert_rule_test:
      - {alertname: GraphkinInternalErrors, eval_time: 4m, exp_alerts: []}
      - {alertname: GraphkinInternalErrors, eval_time: 20m, exp_alerts: []}
      - alertname: GraphkinInternalErrors
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, instance: bad, method: Search}
            exp_annotations:
              summary: Search failed inside bad
              description: The log has the call, at the level error.

  - name: one write is refused
    interval: 1m
    input_series:
      - series: graphkin_requests_total{instance="bad", method="AddGraphs", code="RESOURCE_EXHAUSTED"}
        values: 0x4 1x20
      - series: graphkin_requests_total{instance="good", method="Search", code="RESOURCE_EXHAUSTED"}
        values: 0+60x25
    alert_rule_test:
      - {alertname: GraphkinWritesRefused, eval_time: 4m, exp_alerts: []}
      - {alertname: GraphkinWritesRefused, eval_time: 20m, exp_alerts: []}
      - alertname: GraphkinWritesRefused
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, instance: bad}
            exp_annotations:
              summary: bad refused a write
              description: The disk is full, or the write met a limit. The log says which.

  - name: many requests are refused
    interval: 1m
    input_series:
      - series: graphkin_requests_total{instance="bad", method="Search", code="OK"}
        values: 0+90x10
      - series: graphkin_requests_total{instance="bad", method="Match", code="RESOURCE_EXHAUSTED"}
        values: 0+10x10
      - series: graphkin_requests_total{instance="good", method="Search", code="OK"}
        values: 0+96x10
      - series: graphkin_requests_total{instance="good", method="Match", code="RESOURCE_EXHAUSTED"}
        values: 0+4x10
    alert_rule_test:
      - {alertname: GraphkinOverloaded, eval_time: 4m, exp_alerts: []}
      - alertname: GraphkinOverloaded
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical, instance: bad}
            exp_annotations:
              summary: bad refuses 10% of requests
              description: The log names the limit. Raise it, or add threads or read replicas.

  - name: the queue stays long
    interval: 1m
    input_series:
      - series: graphkin_queued_requests{instance="bad"}
        values: 80x10
      - series: graphkin_limit{instance="bad", flag="max-queue"}
        values: 100x10
      - series: graphkin_queued_requests{instance="good"}
        values: 0 0 0 100 0 0 0 100 0 0
      - series: graphkin_limit{instance="good", flag="max-queue"}
        values: 100x10
    alert_rule_test:
      - {alertname: GraphkinQueueFilling, eval_time: 4m, exp_alerts: []}
      - alertname: GraphkinQueueFilling
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: warning, instance: bad}
            exp_annotations:
              summary: The queue of bad is 80% full
              description: Requests come faster than they are answered. Add threads or read replicas.

  - name: searches are slow
    interval: 1m
    input_series:
      - series: graphkin_request_duration_seconds_bucket{instance="bad", method="Search", le="5"}
        values: 0+90x20
      - series: graphkin_request_duration_seconds_bucket{instance="bad", method="Search", le="10"}
        values: 0+100x20
      - series: graphkin_request_duration_seconds_bucket{instance="bad", method="Search", le="+Inf"}
        values: 0+100x20
      - series: graphkin_request_duration_seconds_bucket{instance="good", method="Search", le="5"}
        values: 0+97x20
      - series: graphkin_request_duration_seconds_bucket{instance="good", method="Search", le="10"}
        values: 0+100x20
      - series: graphkin_request_duration_seconds_bucket{instance="good", method="Search", le="+Inf"}
        values: 0+100x20
    alert_rule_test:
      - {alertname: GraphkinSlowSearches, eval_time: 14m, exp_alerts: []}
      - alertname: GraphkinSlowSearches
        eval_time: 18m
        exp_alerts:
          - exp_labels: {severity: warning, instance: bad, method: Search}
            exp_annotations:
              summary: One search in twenty on bad takes over 5 s
              description: Look at the queue and the caches. The log has each slow call.

  - name: stored data nears its limit
    interval: 1m
    input_series:
      - series: graphkin_stored_bytes{instance="bad"}
        values: 900x12
      - series: graphkin_limit{instance="bad", flag="max-stored-bytes"}
        values: 1000x12
      - series: graphkin_limit{instance="bad", flag="max-queue"}
        values: 10x12
      - series: graphkin_stored_bytes{instance="good"}
        values: 800x12
      - series: graphkin_limit{instance="good", flag="max-stored-bytes"}
        values: 1000x12
    alert_rule_test:
      - {alertname: GraphkinStorageFilling, eval_time: 9m, exp_alerts: []}
      - alertname: GraphkinStorageFilling
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning, instance: bad}
            exp_annotations:
              summary: bad holds 90% of what it may
              description: Delete datasets, or raise --max-stored-bytes and the memory with it.

  - name: a cache is too small
    interval: 1m
    input_series:
      - series: graphkin_cache_evictions_total{instance="bad", cache="disintegrations"}
        values: 0+50x40
      - series: graphkin_cache_misses_total{instance="bad", cache="disintegrations"}
        values: 0+50x40
      - series: graphkin_cache_hits_total{instance="bad", cache="disintegrations"}
        values: 0+10x40
      - series: graphkin_cache_evictions_total{instance="good", cache="disintegrations"}
        values: 0+50x40
      - series: graphkin_cache_misses_total{instance="good", cache="disintegrations"}
        values: 0+50x40
      - series: graphkin_cache_hits_total{instance="good", cache="disintegrations"}
        values: 0+900x40
    alert_rule_test:
      - {alertname: GraphkinCacheThrashing, eval_time: 29m, exp_alerts: []}
      - alertname: GraphkinCacheThrashing
        eval_time: 35m
        exp_alerts:
          - exp_labels: {severity: warning, instance: bad, cache: disintegrations}
            exp_annotations:
              summary: The cache of disintegrations on bad is too small
              description: It drops values, and misses more often than it hits. Raise --max-cache-bytes.
