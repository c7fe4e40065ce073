# Settings go in a file named .env beside this one: see docs/administrator.md.

x-pilotlab: &pilotlab
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    DATABASE_URL: postgres://pilotlab:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@database:5432/pilotlab
    REDIS_URL: redis://redis:6379/0
    PILOTLAB_URL: ${PILOTLAB_URL:?Set PILOTLAB_URL in .env}
    PILOTLAB_ALLOWED_HOSTS: ${PILOTLAB_ALLOWED_HOSTS:-}
    PILOTLAB_PROXIES: ${PILOTLAB_PROXIES:-}
    PILOTLAB_TIME_ZONE: ${PILOTLAB_TIME_ZONE:-}
    PILOTLAB_LOG_LEVEL: ${PILOTLAB_LOG_LEVEL:-}
    PILOTLAB_FROM_EMAIL: ${PILOTLAB_FROM_EMAIL:-}
    EMAIL_URL: ${EMAIL_URL:-}
  volumes:
    - data:/data  # uploads, reports and the secret key, which all three need
    - backups:/backups
  depends_on:
    database: {condition: service_healthy}
    redis: {condition: service_healthy}

x-patience: &patience
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 120s

services:
  web:
    <<: *pilotlab
    command: [pilotlab, serve, --host, "0.0.0.0", --port, "${PILOTLAB_PORT:-8000}"]
    ports:
      - "127.0.0.1:${PILOTLAB_PORT:-8000}:${PILOTLAB_PORT:-8000}"  # for the TLS proxy on this machine only
    healthcheck:
      <<: *patience
      test: [CMD, pilotlab, health, web, --port, "${PILOTLAB_PORT:-8000}"]

  worker:
    <<: *pilotlab
    command: [pilotlab, worker]
    healthcheck:
      <<: *patience
      test: [CMD, pilotlab, health, worker]

  beat:
    <<: *pilotlab
    command: [pilotlab, beat]
    healthcheck:
      <<: *patience
      test: [CMD, pilotlab, health, beat]

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: pilotlab
      POSTGRES_DB: pilotlab
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # By TCP, because the server that first sets up the database listens only on its socket.
      test: [CMD, pg_isready, --host, "127.0.0.1", --port, "5432", --username, pilotlab]
      interval: 5s
      retries: 24

  redis:
    image: redis:7
    restart: unless-stopped
    # It needs no volume: every job is a row in the database, and is queued again if its message is lost.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 24

volumes:
  data:
  backups:
  database:
