# Every server reports the figures of the whole service, so the rules take a maximum, never a sum.
groups:
  - name: zanzon-service
    rules:
      - alert: ZanzonDown
        expr: absent(up{job="zanzon"} == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No server gives metrics, so the other alerts are blind.
          description: Check the API, its database, and the token of Prometheus.

      - alert: ZanzonServerDown
        expr: up{job="zanzon"} == 0 and on (job) up == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} gives no metrics, though another server does."

      - alert: ZanzonNoWorker
        expr: max(zanzon_workers) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No worker is alive. Records are accepted, but not assessed.

      - alert: ZanzonRecordWaiting
        expr: max(zanzon_record_wait_seconds{drill="false"}) > 60
        labels: {severity: critical}
        annotations:
          summary: A record has waited for its result for over a minute.

      - alert: ZanzonAlertUndelivered
        expr: max(zanzon_delivery_wait_seconds) > 300
        labels: {severity: critical}
        annotations:
          summary: An alert has not got through for over 5 minutes. See the delivery log.

      - alert: ZanzonQueueStalled
        expr: max by (kind) (zanzon_queue_age_seconds{kind=~"precompute|assess"}) > 900
        labels: {severity: warning}
        annotations:
          summary: "A job ({{ $labels.kind }}) has been queued for over 15 minutes."

      - alert: ZanzonSlowResults
        expr: |
          histogram_quantile(0.95,
            max by (le) (rate(zanzon_result_latency_seconds_bucket{drill="false"}[15m]))
          ) > 30
        labels: {severity: warning}
        annotations:
          summary: Over 5 % of the results of the last 15 minutes took more than 30 s.

  - name: zanzon-buildings
    rules:
      - alert: ZanzonBuildingUrgent
        expr: max by (building) (zanzon_building_priority{priority="urgent"})
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.building }} needs an urgent inspection."

      # A building is also high while its record is assessed, which is no news of damage.
      - alert: ZanzonBuildingDamaged
        expr: |
          max by (building) (zanzon_building_priority{priority="high"})
          and on (building) zanzon_building_r
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.building }} has a high priority of inspection."

      - alert: ZanzonBuildingIncomplete
        expr: max by (building) (zanzon_building_status{status="incomplete"})
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.building }} has no R: an assessment was rejected or failed."

      - alert: ZanzonBuildingUnmonitored
        expr: max by (building) (zanzon_building_monitoring{monitoring="unmonitored"})
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.building }} has a dead sensor, and an earthquake could go unseen."

      - alert: ZanzonBuildingStillAssessing
        expr: max by (building) (zanzon_building_status{status="assessing"})
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.building }} has had no R for 10 minutes."

      - alert: ZanzonPrecomputeFailed
        expr: max by (building) (zanzon_building_precompute{status=~"failed|rejected"})
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.building }} could not be precomputed, so a record would give no R."
