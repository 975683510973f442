# Example rules for Prometheus. docs/operations.md describes the metrics.
groups:
  - name: countersign
    rules:
      - alert: CountersignRelayStalled
        expr: max(countersign_relay_lag_seconds) > 30
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: Changes are not reaching JetStream. They wait in PostgreSQL; check NATS.
      - alert: CountersignChangesWaiting
        expr: max(countersign_outbox_oldest_seconds) > 120
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The dispatcher is not taking changes; check that it runs and reaches PostgreSQL.
      - alert: CountersignConsumerBehind
        expr: max by (stream) (countersign_consumer_lag_messages) > 10000
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The dispatcher reads JetStream more slowly than it fills.
      - alert: CountersignDeliveriesLate
        expr: max(countersign_oldest_due_delivery_seconds) > 300
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: A due delivery has waited for minutes; look for a slow endpoint, or add dispatchers.
      - alert: CountersignAttemptsFailing
        expr: sum(rate(countersign_delivery_attempts_total{outcome!="delivered"}[10m])) / sum(rate(countersign_delivery_attempts_total[10m])) > 0.5
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Most delivery attempts fail; check the dispatcher’s way out to the network.
      - alert: CountersignRequestsFailing
        expr: sum(rate(countersign_http_request_duration_seconds_count{status=~"5.."}[5m])) / sum(rate(countersign_http_request_duration_seconds_count[5m])) > 0.01
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: More than 1% of HTTP requests end in a 5xx.
      - alert: CountersignMessagesFailing
        expr: sum by (outcome) (rate(countersign_message_duration_seconds_count{outcome=~"failed|unavailable"}[5m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: A service has faults or no database. GraphQL reports these under HTTP 200.
      - alert: CountersignDispatcherAbsent
        expr: absent(countersign_consumer_lag_messages)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No dispatcher is scraped, or none reaches JetStream.
