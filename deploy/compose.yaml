# The whole service on one machine. docs/operation/deployment.md says how to start it.
name: zanzon

x-zanzon: &zanzon
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    ZANZON_DATABASE_URL: postgresql://zanzon:${POSTGRES_PASSWORD:?set it in .env}@postgres/zanzon
    ZANZON_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis/0
    ZANZON_PUBLIC_URL: ${ZANZON_PUBLIC_URL:-}
    ZANZON_SMTP_URL: ${ZANZON_SMTP_URL:-}
    ZANZON_TIME_ZONE: ${ZANZON_TIME_ZONE:-}
    ZANZON_RETENTION_DAYS: ${ZANZON_RETENTION_DAYS:-}
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_started}
  volumes:
    - solver-cache:/var/cache/zanzon
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  init: true
  restart: unless-stopped
  stop_grace_period: 30s

services:
  api:
    <<: *zanzon
    command: [serve]
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import httpx; httpx.get("http://127.0.0.1:8000/healthz", trust_env=False).raise_for_status()
      interval: 10s
      start_period: 60s

  worker:
    <<: *zanzon
    command: [worker]
    deploy:
      replicas: 2

  # For Raspberry Shakes, publish their UDP port here. For a watched folder, mount it.
  ingest:
    <<: *zanzon
    command: [ingest]
    volumes:
      - solver-cache:/var/cache/zanzon
      - spool:/var/lib/zanzon

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: zanzon
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that first fills the volume answers on its socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=zanzon]
      interval: 5s
      start_period: 60s
    restart: unless-stopped

  redis:
    image: redis:7.2
    # Nothing is saved: the database is the ledger of work.
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    secrets: [metrics_token]
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.3.3
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in .env}
    volumes:
      - ./grafana/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/dashboards:/etc/grafana/provisioning/dashboards:ro
      - grafana:/var/lib/grafana
    restart: unless-stopped

secrets:
  metrics_token:
    environment: METRICS_TOKEN

volumes:
  database:
  grafana:
  prometheus:
  solver-cache:
  spool:
