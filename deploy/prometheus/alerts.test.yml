# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: one server falls, then both
    interval: 1m
    input_series:
      - {series: 'up{job="zanzon", instance="a"}', values: 1 0x20}
      - {series: 'up{job="zanzon", instance="b"}', values: 1x9 0x10}
    alert_rule_test:
      - {eval_time: 5m, alertname: ZanzonServerDown}
      - {eval_time: 9m, alertname: ZanzonDown}
      - eval_time: 9m
        alertname: ZanzonServerDown
        exp_alerts:
          - exp_labels: {severity: warning, job: zanzon, instance: a}
            exp_annotations: {summary: "a gives no metrics, though another server does."}
      - eval_time: 11m
        alertname: ZanzonDown
        exp_alerts: &down
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No server gives metrics, so the other alerts are blind.
              description: Check the API, its database, and the token of Prometheus.

  - name: having no target at all is not silence
    interval: 1m
    alert_rule_test:
      - {eval_time: 1m, alertname: ZanzonDown, exp_alerts: *down}

  - name: workers restart, and later die
    interval: 1m
    input_series:
      - {series: zanzon_workers, values: 2 0 2 0 0}
    alert_rule_test:
      - {eval_time: 1m, alertname: ZanzonNoWorker}
      - eval_time: 4m
        alertname: ZanzonNoWorker
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No worker is alive. Records are accepted, but not assessed."}

  - name: a waiting drill wakes nobody, and two servers do not double a wait
    interval: 1m
    input_series:
      - {series: 'zanzon_record_wait_seconds{drill="true", instance="a"}', values: 500 560}
      - {series: 'zanzon_record_wait_seconds{drill="false", instance="a"}', values: 40 100}
      - {series: 'zanzon_record_wait_seconds{drill="false", instance="b"}', values: 40 100}
      - {series: 'zanzon_queue_age_seconds{kind="precompute", instance="a"}', values: 880 940}
      - {series: 'zanzon_queue_age_seconds{kind="precompute", instance="b"}', values: 880 940}
      - {series: 'zanzon_queue_age_seconds{kind="outlook", instance="a"}', values: 9000 9060}
    alert_rule_test:
      - {eval_time: 0m, alertname: ZanzonRecordWaiting}
      - {eval_time: 0m, alertname: ZanzonQueueStalled}
      - eval_time: 1m
        alertname: ZanzonRecordWaiting
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: A record has waited for its result for over a minute.}
      - eval_time: 1m
        alertname: ZanzonQueueStalled
        exp_alerts:
          - exp_labels: {severity: warning, kind: precompute}
            exp_annotations: {summary: A job (precompute) has been queued for over 15 minutes.}

  - name: ten quick results, then two slow ones, then none
    interval: 1m
    input_series:
      - {series: 'zanzon_result_latency_seconds_bucket{drill="false", le="30.0"}', values: 0 10x30}
      - {series: 'zanzon_result_latency_seconds_bucket{drill="false", le="60.0"}', values: 0 10 12x30}
      - {series: 'zanzon_result_latency_seconds_bucket{drill="false", le="+Inf"}', values: 0 10 12x30}
    alert_rule_test:
      - {eval_time: 1m, alertname: ZanzonSlowResults}
      - eval_time: 2m
        alertname: ZanzonSlowResults
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Over 5 % of the results of the last 15 minutes took more than 30 s.}
      - {eval_time: 20m, alertname: ZanzonSlowResults}

  - name: each building raises its own alert, once
    interval: 1m
    input_series:
      - {series: 'zanzon_building_priority{building="school", priority="urgent", instance="a"}', values: 1x10}
      - {series: 'zanzon_building_priority{building="school", priority="urgent", instance="b"}', values: 1x10}
      - {series: 'zanzon_building_priority{building="office", priority="high"}', values: 1x10}
      - {series: 'zanzon_building_r{building="office"}', values: 0.7x10}
      - {series: 'zanzon_building_priority{building="hall", priority="high"}', values: 1x10}
      - {series: 'zanzon_building_status{building="hall", status="assessing"}', values: 1x10}
      - {series: 'zanzon_building_status{building="depot", status="incomplete"}', values: 1x10}
      - {series: 'zanzon_building_precompute{building="depot", status="failed"}', values: 1x10}
      - {series: 'zanzon_building_precompute{building="hall", status="done"}', values: 1x10}
    alert_rule_test:
      - eval_time: 0m
        alertname: ZanzonBuildingUrgent
        exp_alerts:
          - exp_labels: {severity: critical, building: school}
            exp_annotations: {summary: school needs an urgent inspection.}
      - eval_time: 0m
        alertname: ZanzonBuildingDamaged
        exp_alerts:
          - exp_labels: {severity: warning, building: office}
            exp_annotations: {summary: office has a high priority of inspection.}
      - eval_time: 0m
        alertname: ZanzonBuildingIncomplete
        exp_alerts:
          - exp_labels: {severity: critical, building: depot}
            exp_annotations: {summary: "depot has no R: an assessment was rejected or failed."}
      - eval_time: 0m
        alertname: ZanzonPrecomputeFailed
        exp_alerts:
          - exp_labels: {severity: warning, building: depot}
            exp_annotations: {summary: "depot could not be precomputed, so a record would give no R."}
      - {eval_time: 9m, alertname: ZanzonBuildingStillAssessing}
      - eval_time: 10m
        alertname: ZanzonBuildingStillAssessing
        exp_alerts:
          - exp_labels: {severity: warning, building: hall}
            exp_annotations: {summary: hall has had no R for 10 minutes.}

  - name: a sensor drops out for a moment, and later dies
    interval: 1m
    input_series:
      - series: 'zanzon_building_monitoring{building="hall", monitoring="unmonitored"}'
        values: 1 stale _ 1x5
    alert_rule_test:
      - {eval_time: 4m, alertname: ZanzonBuildingUnmonitored}
      - eval_time: 5m
        alertname: ZanzonBuildingUnmonitored
        exp_alerts:
          - exp_labels: {severity: warning, building: hall}
            exp_annotations: {summary: "hall has a dead sensor, and an earthquake could go unseen."}

  - name: a mail server stays down
    interval: 1m
    input_series:
      - series: zanzon_delivery_wait_seconds
        values: 0+60x7
    alert_rule_test:
      - {eval_time: 5m, alertname: ZanzonAlertUndelivered}
      - eval_time: 6m
        alertname: ZanzonAlertUndelivered
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: An alert has not got through for over 5 minutes. See the delivery log.
