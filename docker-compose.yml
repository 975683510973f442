# First: node scripts/new-secrets.mjs > .env    Then: docker compose up --build --detach

x-hardened: &hardened
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-service: &service
  <<: *hardened
  restart: unless-stopped
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    timeout: 5s
    start_period: 60s

x-settings: &settings
  COUNTERSIGN_HOST: 0.0.0.0
  COUNTERSIGN_MONITOR_PORT: '9464'
  COUNTERSIGN_LOG_LEVEL: ${COUNTERSIGN_LOG_LEVEL:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}

x-keys: &keys
  COUNTERSIGN_ENCRYPTION_KEY: ${COUNTERSIGN_ENCRYPTION_KEY:?run "node scripts/new-secrets.mjs > .env" first}
  COUNTERSIGN_SECONDARY_ENCRYPTION_KEY: ${COUNTERSIGN_SECONDARY_ENCRYPTION_KEY:-}

x-after-provisioning: &after-provisioning
  provision: { condition: service_completed_successfully }
  nats: { condition: service_healthy }

services:
  gateway:
    <<: *service
    build: { context: ., target: gateway }
    command: [node, --enable-source-maps, dist/gateway/main.js]
    environment:
      <<: *settings
      NATS_URL: nats://gateway:${NATS_GATEWAY_PASSWORD:?}@nats:4222
      COUNTERSIGN_PORT: '8080'
      COUNTERSIGN_REQUESTS_PER_MINUTE: ${COUNTERSIGN_REQUESTS_PER_MINUTE:-}
      COUNTERSIGN_PUBLIC_URL: ${COUNTERSIGN_PUBLIC_URL:-}
    # Plain HTTP, so only for a proxy on this machine that adds TLS.
    ports: ['127.0.0.1:${COUNTERSIGN_PORT:-8080}:8080']
    depends_on:
      nats: { condition: service_healthy }

  identity:
    <<: *service
    build: { context: ., target: identity }
    command: [node, --enable-source-maps, dist/identity/main.js]
    environment:
      <<: [*settings, *keys]
      NATS_URL: nats://identity:${NATS_IDENTITY_PASSWORD:?}@nats:4222
      DATABASE_URL: postgres://countersign_identity:${COUNTERSIGN_IDENTITY_DATABASE_PASSWORD:?}@postgres:5432/countersign
      COUNTERSIGN_PUBLIC_URL: ${COUNTERSIGN_PUBLIC_URL:-}
      COUNTERSIGN_SMTP_URL: ${COUNTERSIGN_SMTP_URL:-}
      COUNTERSIGN_MAIL_FROM: ${COUNTERSIGN_MAIL_FROM:-}
    depends_on: *after-provisioning

  content:
    <<: *service
    build: { context: ., target: content }
    command: [node, --enable-source-maps, dist/content/main.js]
    environment:
      <<: [*settings, *keys]
      NATS_URL: nats://content:${NATS_CONTENT_PASSWORD:?}@nats:4222
      DATABASE_URL: postgres://countersign_content:${COUNTERSIGN_CONTENT_DATABASE_PASSWORD:?}@postgres:5432/countersign
    depends_on: *after-provisioning

  dispatcher:
    <<: *service
    build: { context: ., target: dispatcher }
    command: [node, --enable-source-maps, --max-semi-space-size=16, dist/dispatcher/main.js]
    environment:
      <<: [*settings, *keys]
      NATS_URL: nats://dispatcher:${NATS_DISPATCHER_PASSWORD:?}@nats:4222
      DATABASE_URL: postgres://countersign_dispatcher:${COUNTERSIGN_DISPATCHER_DATABASE_PASSWORD:?}@postgres:5432/countersign
      COUNTERSIGN_WEBHOOK_ALLOW_CIDRS: ${COUNTERSIGN_WEBHOOK_ALLOW_CIDRS:-}
    depends_on: *after-provisioning

  provision:
    <<: *hardened
    build: { context: ., target: cli }
    command: [provision]
    environment:
      DATABASE_URL: postgres://postgres:${POSTGRES_PASSWORD:?}@postgres:5432/postgres
      COUNTERSIGN_IDENTITY_DATABASE_PASSWORD: ${COUNTERSIGN_IDENTITY_DATABASE_PASSWORD:?}
      COUNTERSIGN_CONTENT_DATABASE_PASSWORD: ${COUNTERSIGN_CONTENT_DATABASE_PASSWORD:?}
      COUNTERSIGN_DISPATCHER_DATABASE_PASSWORD: ${COUNTERSIGN_DISPATCHER_DATABASE_PASSWORD:?}
    depends_on:
      postgres: { condition: service_healthy }

  # docker compose run --rm cli verify
  cli:
    <<: *hardened
    profiles: [operator]
    build: { context: ., target: cli }
    environment:
      NATS_URL: nats://operator:${NATS_OPERATOR_PASSWORD:?}@nats:4222
      DATABASE_URL: postgres://postgres:${POSTGRES_PASSWORD:?}@postgres:5432/countersign
    depends_on: *after-provisioning

  postgres:
    image: postgres:18-bookworm
    restart: unless-stopped
    command: [postgres, -c, max_connections=200]
    shm_size: 256m
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP, since the server that the image's first start runs for a moment has only a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
      interval: 2s
      retries: 30

  nats:
    image: nats:2.14-alpine
    restart: unless-stopped
    command: [nats-server, --config, /etc/countersign/nats.conf]
    environment:
      NATS_GATEWAY_PASSWORD: ${NATS_GATEWAY_PASSWORD:?}
      NATS_IDENTITY_PASSWORD: ${NATS_IDENTITY_PASSWORD:?}
      NATS_CONTENT_PASSWORD: ${NATS_CONTENT_PASSWORD:?}
      NATS_DISPATCHER_PASSWORD: ${NATS_DISPATCHER_PASSWORD:?}
      NATS_OPERATOR_PASSWORD: ${NATS_OPERATOR_PASSWORD:?}
      NATS_INGEST_PASSWORD: ${NATS_INGEST_PASSWORD:?}
    volumes:
      - ./deploy/nats.conf:/etc/countersign/nats.conf:ro
      - ./k8s/base/nats/users.conf:/etc/countersign/users.conf:ro
      - nats:/data
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:8222/healthz']
      interval: 2s
      retries: 30

volumes:
  postgres:
  nats:
