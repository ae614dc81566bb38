groups:
  - name: graphkin
    rules:
      - alert: GraphkinDown
        expr: up{job="graphkin"} == 0 or absent(up{job="graphkin"})
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ or $labels.instance "graphkin" }} cannot be scraped'
          description: It has stopped or is out of reach, or it refuses Prometheus's token.

      - alert: GraphkinNotReady
        expr: graphkin_ready == 0
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} takes no calls"
          description: It is still loading its data, or stopping.

      - alert: GraphkinRestarting
        expr: changes(process_start_time_seconds{job="graphkin"}[30m]) >= 3
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} started {{ $value }} times in half an hour"
          description: If the log gives no cause, it probably ran out of memory.

      - alert: GraphkinInternalErrors
        expr: |
          sum without (code) (increase(graphkin_requests_total{code="INTERNAL"}[10m])) > 0
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.method }} failed inside {{ $labels.instance }}"
          description: The log has the call, at the level error.

      # Writes are too few to show in the share that GraphkinOverloaded watches.
      - alert: GraphkinWritesRefused
        expr: |
          sum without (method, code) (increase(graphkin_requests_total{
            code="RESOURCE_EXHAUSTED", method=~"(Put|Add|Remove|Set|Delete|Restore).*"
          }[10m])) > 0
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} refused a write"
          description: The disk is full, or the write met a limit. The log says which.

      - alert: GraphkinOverloaded
        expr: |
          sum without (method, code) (rate(graphkin_requests_total{code="RESOURCE_EXHAUSTED"}[5m]))
            / sum without (method, code) (rate(graphkin_requests_total[5m])) > 0.05
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} refuses {{ $value | humanizePercentage }} of requests"
          description: The log names the limit. Raise it, or add threads or read replicas.

      - alert: GraphkinQueueFilling
        expr: |
          avg_over_time(graphkin_queued_requests[5m])
            / ignoring (flag) graphkin_limit{flag="max-queue"} > 0.5
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "The queue of {{ $labels.instance }} is {{ $value | humanizePercentage }} full"
          description: Requests come faster than they are answered. Add threads or read replicas.

      - alert: GraphkinSlowSearches
        expr: |
          histogram_quantile(0.95,
            rate(graphkin_request_duration_seconds_bucket{method="Search"}[5m])) > 5
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "One search in twenty on {{ $labels.instance }} takes over 5 s"
          description: Look at the queue and the caches. The log has each slow call.

      - alert: GraphkinStorageFilling
        expr: |
          graphkin_stored_bytes / ignoring (flag) graphkin_limit{flag="max-stored-bytes"} > 0.85
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} holds {{ $value | humanizePercentage }} of what it may"
          description: Delete datasets, or raise --max-stored-bytes and the memory with it.

      - alert: GraphkinCacheThrashing
        expr: |
          rate(graphkin_cache_evictions_total[5m]) > 0
            and rate(graphkin_cache_misses_total[5m]) > rate(graphkin_cache_hits_total[5m])
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "The cache of {{ $labels.cache }} on {{ $labels.instance }} is too small"
          description: It drops values, and misses more often than it hits. Raise --max-cache-bytes.
