# See docs/server/deployment.md. `node infra/secrets.mjs` writes the .env file that this needs.
x-bafsa: &bafsa
  build:
    context: .
    dockerfile: infra/Dockerfile
  image: bafsa:local
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  stop_grace_period: 20s
  depends_on:
    redis:
      condition: service_healthy

x-redis-url: &redis-url
  REDIS_URL: redis://:${REDIS_PASSWORD:?run node infra/secrets.mjs first}@redis:6379

x-timing: &timing
  interval: 20s
  timeout: 15s
  retries: 3
  start_period: 30s

services:
  redis:
    image: redis:7.4
    command:
      - redis-server
      - /etc/bafsa/redis.conf
      - --requirepass
      - ${REDIS_PASSWORD:?run node infra/secrets.mjs first}
      - --maxmemory
      - ${REDIS_MEMORY:-0}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes:
      - ./infra/redis.conf:/etc/bafsa/redis.conf:ro
      - redis-data:/data
    restart: unless-stopped
    stop_grace_period: 60s
    healthcheck:
      test: redis-cli ping | grep -q PONG
      interval: 2s
      timeout: 5s
      retries: 150

  api:
    <<: *bafsa
    command: [api, --host, 0.0.0.0]
    environment:
      <<: *redis-url
      BAFSA_TOKEN: ${BAFSA_TOKEN:?run node infra/secrets.mjs first}
      BAFSA_WEBHOOK_URL: ${BAFSA_WEBHOOK_URL:-}
    ports:
      - ${BAFSA_PUBLISH:-127.0.0.1:3000}:3000
    healthcheck:
      <<: *timing
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/health').then((reply) => process.exit(reply.ok ? 0 : 1))"]

  aggregator:
    <<: *bafsa
    command: [aggregator]
    environment: *redis-url
    healthcheck:
      <<: *timing
      test: [CMD, node, /app/bin/bafsa.js, health, aggregator]

  worker:
    <<: *bafsa
    command: [worker]
    environment: *redis-url
    # A worker starts a thread for each whole CPU of its quota.
    cpus: ${WORKER_CPUS:-1}
    healthcheck:
      <<: *timing
      test: [CMD, node, /app/bin/bafsa.js, health, worker]

volumes:
  redis-data:
