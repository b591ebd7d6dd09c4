# A whole cluster, a container for each instance. See docs/deploying.md.
#
#   docker compose up --detach --wait
#   eval "$(docker compose exec -T admin mobula env --key-dir ~/.mobula-keys)"

x-build: &build
  context: .
  dockerfile: deploy/containers/Dockerfile
  args:
    BASE: ${MOBULA_BASE_IMAGE:-docker.io/library/node:20-bookworm-slim}
    MOBULA_BUILD_BRANCH: ${MOBULA_BUILD_BRANCH:-}
    MOBULA_BUILD_COMMIT: ${MOBULA_BUILD_COMMIT:-}

x-container: &container
  pull_policy: never
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: [no-new-privileges]
  stop_grace_period: 30s
  # The engine's copy of the output would otherwise grow without end.
  logging: { driver: json-file, options: { max-size: 50m } }

x-health: &health
  interval: 5s
  timeout: 5s
  start_period: 180s

x-mounts:
  - &secret cluster-secret:/secrets/cluster:ro
  - &logs logs:/var/log/mobula

x-service: &service
  <<: *container
  image: localhost/mobula
  depends_on: &secrets-exist
    binder: { condition: service_healthy }
  volumes: [*secret, *logs]
  healthcheck:
    <<: *health
    test: curl --silent --fail-with-body http://127.0.0.1:9090/ready

# Each service reads the variables that name its own settings, and ignores the rest.
x-settings: &settings
  MOBULA_SECRET_FILE: /secrets/cluster/secret
  MOBULA_RESOLVERS: binder:5353
  MOBULA_REGISTRARS: http://binder:8053
  MOBULA_LOG_DIR: /var/log/mobula
  MOBULA_HOST: 0.0.0.0
  MOBULA_METRICS_PORT: '9090'
  MOBULA_PORT: '8080'
  MOBULA_GRPC_PORT: '2021'
  MOBULA_FAST_PORT: '2020'

x-postgres: &postgres
  <<: *container
  image: localhost/mobula-postgres
  depends_on: *secrets-exist
  shm_size: 256m
  healthcheck:
    <<: *health
    test: pg_isready --host 127.0.0.1

x-moray: &moray
  <<: *service
  command: [run-service, moray]
  volumes: [*secret, *logs, 'shard-secrets:/secrets/shards:ro']

x-shard-1: &shard-1
  <<: *settings
  MOBULA_SHARD: shard-1
  MOBULA_POSTGRES: postgres://mobula:PASSWORD@postgres-1/mobula

x-shard-2: &shard-2
  <<: *settings
  MOBULA_SHARD: shard-2
  MOBULA_POSTGRES: postgres://mobula:PASSWORD@postgres-2/mobula

x-router-settings: &router-settings
  <<: *settings
  MOBULA_SHARDS: shard-1,shard-2
  MOBULA_FAST_HOST: 0.0.0.0

x-mako: &mako
  <<: *service
  command: [run-service, mako]

x-mako-settings: &mako-settings
  <<: *settings
  MOBULA_DATA_DIR: /var/lib/mobula

# A sandbox needs user namespaces, mounts and a /proc of its own, which an engine forbids by default.
x-runner: &runner
  <<: *service
  command: [run-service, runner]
  security_opt: [no-new-privileges, seccomp=unconfined, apparmor=unconfined, systempaths=unconfined]

x-runner-settings: &runner-settings
  <<: *settings
  MOBULA_NODE_DIR: /var/lib/mobula
  MOBULA_WORK_DIR: /var/tmp/runner

x-webapi: &webapi
  <<: *service
  command: [run-service, webapi]
  stop_grace_period: 70s

x-webapi-settings: &webapi-settings
  <<: *settings
  MOBULA_S3_PORT: '9000'
  MOBULA_CONSOLE_PORT: '9001'
  # Whatever subnet the engine picks. HAProxy drops the forwarding headers that clients send.
  MOBULA_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
  MOBULA_DRAIN_DELAY_MS: '2000'
  MOBULA_DRAIN_TIMEOUT_MS: '60000'

x-monitoring: &monitoring
  <<: *container
  profiles: [monitoring]
  pull_policy: missing

services:
  # It starts first, so it is the one that makes the secrets.
  binder:
    <<: *service
    build: { <<: *build, target: mobula }
    depends_on: {}
    command: [make-secrets, run-service, binder]
    environment:
      <<: *settings
      MOBULA_NAME: binder-1
      MOBULA_DNS_PORT: '5353'
      MOBULA_REGISTRY_PORT: '8053'
    volumes:
      - cluster-secret:/secrets/cluster
      - shard-secrets:/secrets/shards
      - server-secrets:/secrets/servers
      - *logs

  postgres-1:
    <<: *postgres
    build: { <<: *build, target: postgres }
    volumes:
      - postgres-1:/var/lib/postgresql
      - shard-secrets:/secrets/shards:ro
      - server-secrets:/secrets/servers:ro
  moray-1a:
    <<: *moray
    environment: { <<: *shard-1, MOBULA_NAME: moray-1a }
  moray-1b:
    <<: *moray
    environment: { <<: *shard-1, MOBULA_NAME: moray-1b }

  postgres-2:
    <<: *postgres
    volumes:
      - postgres-2:/var/lib/postgresql
      - shard-secrets:/secrets/shards:ro
      - server-secrets:/secrets/servers:ro
  moray-2a:
    <<: *moray
    environment: { <<: *shard-2, MOBULA_NAME: moray-2a }
  moray-2b:
    <<: *moray
    environment: { <<: *shard-2, MOBULA_NAME: moray-2b }

  router-1:
    <<: *service
    command: [run-service, electric-moray]
    environment: { <<: *router-settings, MOBULA_NAME: router-1 }
  router-2:
    <<: *service
    command: [run-service, electric-moray]
    environment: { <<: *router-settings, MOBULA_NAME: router-2 }

  mako-1:
    <<: *mako
    environment: { <<: *mako-settings, MOBULA_NAME: mako-1, MOBULA_DATACENTER: dc-1 }
    volumes: [*secret, *logs, 'mako-1:/var/lib/mobula']
  mako-2:
    <<: *mako
    environment: { <<: *mako-settings, MOBULA_NAME: mako-2, MOBULA_DATACENTER: dc-2 }
    volumes: [*secret, *logs, 'mako-2:/var/lib/mobula']
  mako-3:
    <<: *mako
    environment: { <<: *mako-settings, MOBULA_NAME: mako-3, MOBULA_DATACENTER: dc-3 }
    volumes: [*secret, *logs, 'mako-3:/var/lib/mobula']

  runner-1:
    <<: *runner
    environment: { <<: *runner-settings, MOBULA_NAME: runner-1, MOBULA_NODE: mako-1 }
    volumes: [*secret, *logs, 'mako-1:/var/lib/mobula:ro']
  runner-2:
    <<: *runner
    environment: { <<: *runner-settings, MOBULA_NAME: runner-2, MOBULA_NODE: mako-2 }
    volumes: [*secret, *logs, 'mako-2:/var/lib/mobula:ro']
  runner-3:
    <<: *runner
    environment: { <<: *runner-settings, MOBULA_NAME: runner-3, MOBULA_NODE: mako-3 }
    volumes: [*secret, *logs, 'mako-3:/var/lib/mobula:ro']

  webapi-1:
    <<: *webapi
    environment: { <<: *webapi-settings, MOBULA_NAME: webapi-1 }
  webapi-2:
    <<: *webapi
    environment: { <<: *webapi-settings, MOBULA_NAME: webapi-2 }

  keeper:
    <<: *service
    command: [run-service, keeper]
    environment: { <<: *settings, MOBULA_NAME: keeper-1 }

  haproxy:
    <<: *container
    image: localhost/mobula-haproxy
    build: { <<: *build, target: haproxy }
    stop_grace_period: 70s
    ports:
      - 127.0.0.1:${MANTA_PORT:-8080}:8080
      - 127.0.0.1:${S3_PORT:-9000}:9000
      - 127.0.0.1:${CONSOLE_PORT:-9001}:9001
      - 127.0.0.1:${MORAY_PORT:-2020}:2020
    healthcheck:
      <<: *health
      test: curl --silent --fail-with-body http://127.0.0.1:8080/ping

  # Creates the first accounts and keeps their keys. Operators run `mobula` in here.
  admin:
    <<: *service
    command: [run-admin]
    environment:
      <<: *settings
      MOBULA_MANTA_URL: http://127.0.0.1:${MANTA_PORT:-8080}
      MOBULA_S3_URL: http://127.0.0.1:${S3_PORT:-9000}
      MOBULA_CONSOLE_URL: http://127.0.0.1:${CONSOLE_PORT:-9001}
      MOBULA_MORAY_URL: tcp://127.0.0.1:${MORAY_PORT:-2020}
    volumes: ['cluster-secret:/secrets/cluster:ro', 'admin:/var/lib/mobula']
    healthcheck:
      <<: *health
      test: test -e /tmp/ready

  # These two start only with `--profile monitoring`. See docs/metrics.md.
  prometheus:
    <<: *monitoring
    image: docker.io/prom/prometheus:v2.53.4
    ports: ['127.0.0.1:${PROMETHEUS_PORT:-9090}:9090']
    volumes: ['./deploy/monitoring:/etc/prometheus:ro', 'prometheus:/prometheus']

  grafana:
    <<: *monitoring
    image: docker.io/grafana/grafana:11.6.0
    ports: ['127.0.0.1:${GRAFANA_PORT:-3000}:3000']
    # Whoever reaches the port may look, and nobody can sign in.
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
      GF_AUTH_BASIC_ENABLED: 'false'
      GF_AUTH_DISABLE_LOGIN_FORM: 'true'
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: 'true'
      GF_ANALYTICS_REPORTING_ENABLED: 'false'
      GF_ANALYTICS_CHECK_FOR_UPDATES: 'false'
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/basic-health.json
    volumes:
      - ./deploy/monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/monitoring/grafana/dashboards:/etc/grafana/dashboards:ro

volumes:
  prometheus:
  cluster-secret:
  shard-secrets:
  server-secrets:
  admin:
  logs:
  postgres-1:
  postgres-2:
  mako-1:
  mako-2:
  mako-3:
