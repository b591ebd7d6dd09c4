# Every moray of a shard reports the same database, and every keeper the same chores: hence "max by".
groups:
  - name: mobula-figures
    rules:
      # The cluster's own failures. A 501, or a request that the throttle refused, is not one.
      - record: webapi:error_ratio:rate5m
        expr: >-
          (
            (
              sum(rate(http_requests_completed{operation!="ping", statusCode=~"5..", statusCode!="501"}[5m]))
              or vector(0)
            )
            - sum(rate(http_requests_throttled[5m]))
          ) / (sum(rate(http_requests_completed{operation!="ping"}[5m])) > 0)
      - record: shard_relname:dead_tuples:ratio
        expr: >-
          max by (shard, relname) (
            pg_stat_user_tables_n_dead_tup
            / (pg_stat_user_tables_n_dead_tup + pg_stat_user_tables_n_live_tup > 0)
          )

  - name: mobula-instances
    rules:
      - alert: InstanceDown
        expr: up{job="mobula"} == 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} is dead or frozen'
      - alert: TierMissing
        expr: >-
          absent(up{job="mobula", service="webapi"} == 1)
          or absent(up{job="mobula", service="electric-moray"} == 1)
          or absent(up{job="mobula", service="keeper"} == 1)
          or absent(up{job="mobula", service="binder"} == 1)
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: A whole tier has no instance that is up
      - alert: InstanceRestarting
        expr: changes(process_start_time_seconds{job="mobula"}[15m]) > 2
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} keeps restarting'
      - alert: InstanceSaturated
        expr: rate(nodejs_eventloop_busy_seconds_total{job="mobula"}[5m]) > 0.85
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} is short of CPU; start another {{ $labels.service }}'
      - alert: ClockSkew
        expr: abs(process_time_seconds - timestamp(process_time_seconds)) > 3
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The clock of {{ $labels.instance }} is off by {{ $value | humanizeDuration }}

  - name: mobula-requests
    rules:
      - alert: RequestsFailing
        expr: webapi:error_ratio:rate5m > 0.001
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $value | humanizePercentage }} of requests fail; run "mobula doctor"'
      - alert: RequestsSlow
        expr: histogram_quantile(0.9, sum by (le) (rate(http_request_latency_ms_bucket[5m]))) > 500
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: A tenth of requests wait over {{ $value | humanize }} ms; run "mobula doctor"
      - alert: RequestsThrottled
        expr: sum(rate(http_requests_throttled[5m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Requests are being refused for load

  - name: mobula-shards
    rules:
      - alert: ShardDown
        # The second half sees a shard whose morays are all gone, and so report nothing.
        expr: >-
          max by (shard) (pg_up) == 0
          or (max by (shard) (router_shard_vnodes) > 0 unless on (shard) pg_up)
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.shard }} cannot be used'
      - alert: ShardQueueing
        expr: sum by (shard) (moray_pool_waiting) > 100
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: Calls are piling up for the PostgreSQL of {{ $labels.shard }}
      - alert: VacuumBehind
        expr: >-
          shard_relname:dead_tuples:ratio > 0.4
          and max by (shard, relname) (pg_stat_user_tables_n_dead_tup) > 1e6
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: Vacuum is falling behind on {{ $labels.relname }} of {{ $labels.shard }}
      - alert: VacuumBlocked
        expr: >-
          max by (shard) (pg_stat_activity_oldest_xact_seconds) > 3600
          or max by (shard) (pg_settings_autovacuum) == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Dead rows are not being removed from {{ $labels.shard }}
      - alert: WraparoundNear
        expr: max by (shard) (pg_database_xid_age) > 1e9
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.shard }} will refuse writes unless it is vacuumed'

  - name: mobula-storage
    rules:
      # Both thresholds follow the default maxUtilizationPct of 90.
      - alert: DiskFilling
        expr: mako_used_percent > 85 and mako_writable == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The disk of {{ $labels.instance }} is {{ $value }}% full
      - alert: TooFewNodes
        expr: >-
          (count(mako_used_percent <= 90 and mako_available_bytes > 0 and mako_writable == 1)
          or vector(0)) < 2
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: Fewer than two storage nodes can take new blobs
      - alert: CorruptBlobs
        # Not increase(), which misses a series' first count.
        expr: >-
          mako_operations_total{result="CorruptBlobError"}
          unless mako_operations_total == mako_operations_total offset 1h
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} has found corrupt copies in the last hour; check its disk'
      - alert: CopiesNotRebuilt
        expr: max by (node) (keeper_heal_failing) == 1
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: Copies that belong on {{ $labels.node }} cannot be rebuilt; run "mobula fsck"
      - alert: OrphanAlarm
        expr: max by (node) (keeper_sweep_alarm_blobs) > 0
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.node }} holds {{ $value }} blobs that no record names'
      - alert: ChoreFailing
        expr: avg_over_time(max by (chore) (keeper_chore_failing)[15m:]) > 0.25
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The keeper's chore {{ $labels.chore }} keeps failing
