# NATS_TOKEN=$(openssl rand -hex 24) docker compose up --scale worker=4
x-seasweep: &seasweep
  build: .
  init: true
  environment:
    NATS_TOKEN: ${NATS_TOKEN:?set NATS_TOKEN to a long random text}
    SEASWEEP_LOG: json

services:
  server:
    <<: *seasweep
    command: serve --host 0.0.0.0 --port 4222 --dir /data --monitor-port 8222
    restart: unless-stopped
    volumes:
      - server-store:/data
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8222/healthz').then((r) => process.exit(+!r.ok))"]
      interval: 5s

  worker:
    <<: *seasweep
    command: worker --nats nats://server:4222 --threads ${THREADS:-1} --metrics 9464
    restart: unless-stopped
    stop_grace_period: 1m
    depends_on:
      server: { condition: service_healthy }
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/metrics').then((r) => process.exit(+!r.ok))"]
      interval: 30s

  coordinator:
    <<: *seasweep
    command: run /sweeps/${SWEEP:-tanker-long-term}.yaml --out /results/${SWEEP:-tanker-long-term} --nats nats://server:4222 --metrics 9465
    # A fixed name lets a restarted coordinator take over its lock and its streams at once.
    hostname: coordinator
    restart: on-failure:3
    depends_on:
      server: { condition: service_healthy }
    volumes:
      - ./sweeps:/sweeps:ro
      - results:/results
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:9465/metrics').then((r) => process.exit(+!r.ok))"]
      interval: 30s

volumes:
  server-store:
  results:
