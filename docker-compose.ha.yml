# Makes each shard of docker-compose.yml three PostgreSQL servers under Patroni. See docs/deploying.md.
#
#   docker compose -f docker-compose.yml -f docker-compose.ha.yml up --detach --wait

x-container: &container
  image: localhost/mobula-postgres
  pull_policy: never
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: [no-new-privileges]
  stop_grace_period: 30s
  logging: { driver: json-file, options: { max-size: 50m } }

x-health: &health
  interval: 5s
  timeout: 5s
  start_period: 180s

x-etcd: &etcd
  <<: *container
  command: [etcd]
  healthcheck:
    <<: *health
    test: curl --silent --fail-with-body http://127.0.0.1:2379/health

x-etcd-settings: &etcd-settings
  ETCD_DATA_DIR: /var/lib/postgresql/etcd
  ETCD_LISTEN_CLIENT_URLS: http://0.0.0.0:2379
  ETCD_LISTEN_PEER_URLS: http://0.0.0.0:2380
  ETCD_INITIAL_CLUSTER: etcd-1=http://etcd-1:2380,etcd-2=http://etcd-2:2380,etcd-3=http://etcd-3:2380
  ETCD_ENABLE_V2: 'true'

x-patroni-health: &patroni-health
  <<: *health
  test: curl --silent --fail-with-body http://127.0.0.1:8008/health

x-member: &member
  <<: *container
  command: [run-patroni]
  depends_on:
    binder: { condition: service_healthy }
  shm_size: 256m
  healthcheck: *patroni-health

x-patroni:
  &patroni # Not PATRONI_ETCD3_HOSTS, which can lose writes: see deploy/patroni/patroni.yml.
  PATRONI_ETCD_HOSTS: etcd-1:2379,etcd-2:2379,etcd-3:2379

x-shard-1: &shard-1
  MOBULA_POSTGRES: >-
    ["postgres://mobula:PASSWORD@postgres-1/mobula",
    "postgres://mobula:PASSWORD@postgres-1b/mobula",
    "postgres://mobula:PASSWORD@postgres-1c/mobula"]
  MOBULA_PATRONI: >-
    http://mobula:PASSWORD@postgres-1:8008,
    http://mobula:PASSWORD@postgres-1b:8008,
    http://mobula:PASSWORD@postgres-1c:8008

x-shard-2: &shard-2
  MOBULA_POSTGRES: >-
    ["postgres://mobula:PASSWORD@postgres-2/mobula",
    "postgres://mobula:PASSWORD@postgres-2b/mobula",
    "postgres://mobula:PASSWORD@postgres-2c/mobula"]
  MOBULA_PATRONI: >-
    http://mobula:PASSWORD@postgres-2:8008,
    http://mobula:PASSWORD@postgres-2b:8008,
    http://mobula:PASSWORD@postgres-2c:8008

services:
  etcd-1:
    <<: *etcd
    environment:
      <<: *etcd-settings
      ETCD_NAME: etcd-1
      ETCD_ADVERTISE_CLIENT_URLS: http://etcd-1:2379
      ETCD_INITIAL_ADVERTISE_PEER_URLS: http://etcd-1:2380
    volumes: ['etcd-1:/var/lib/postgresql']
  etcd-2:
    <<: *etcd
    environment:
      <<: *etcd-settings
      ETCD_NAME: etcd-2
      ETCD_ADVERTISE_CLIENT_URLS: http://etcd-2:2379
      ETCD_INITIAL_ADVERTISE_PEER_URLS: http://etcd-2:2380
    volumes: ['etcd-2:/var/lib/postgresql']
  etcd-3:
    <<: *etcd
    environment:
      <<: *etcd-settings
      ETCD_NAME: etcd-3
      ETCD_ADVERTISE_CLIENT_URLS: http://etcd-3:2379
      ETCD_INITIAL_ADVERTISE_PEER_URLS: http://etcd-3:2380
    volumes: ['etcd-3:/var/lib/postgresql']

  postgres-1:
    command: [run-patroni, --founder]
    environment: { <<: *patroni, PATRONI_SCOPE: shard-1, PATRONI_NAME: postgres-1 }
    healthcheck: *patroni-health
  postgres-1b:
    <<: *member
    environment: { <<: *patroni, PATRONI_SCOPE: shard-1, PATRONI_NAME: postgres-1b }
    volumes:
      - postgres-1b:/var/lib/postgresql
      - shard-secrets:/secrets/shards:ro
      - server-secrets:/secrets/servers:ro
  postgres-1c:
    <<: *member
    environment: { <<: *patroni, PATRONI_SCOPE: shard-1, PATRONI_NAME: postgres-1c }
    volumes:
      - postgres-1c:/var/lib/postgresql
      - shard-secrets:/secrets/shards:ro
      - server-secrets:/secrets/servers:ro
  moray-1a: { environment: *shard-1 }
  moray-1b: { environment: *shard-1 }

  postgres-2:
    command: [run-patroni, --founder]
    environment: { <<: *patroni, PATRONI_SCOPE: shard-2, PATRONI_NAME: postgres-2 }
    healthcheck: *patroni-health
  postgres-2b:
    <<: *member
    environment: { <<: *patroni, PATRONI_SCOPE: shard-2, PATRONI_NAME: postgres-2b }
    volumes:
      - postgres-2b:/var/lib/postgresql
      - shard-secrets:/secrets/shards:ro
      - server-secrets:/secrets/servers:ro
  postgres-2c:
    <<: *member
    environment: { <<: *patroni, PATRONI_SCOPE: shard-2, PATRONI_NAME: postgres-2c }
    volumes:
      - postgres-2c:/var/lib/postgresql
      - shard-secrets:/secrets/shards:ro
      - server-secrets:/secrets/servers:ro
  moray-2a: { environment: *shard-2 }
  moray-2b: { environment: *shard-2 }

volumes:
  etcd-1:
  etcd-2:
  etcd-3:
  postgres-1b:
  postgres-1c:
  postgres-2b:
  postgres-2c:
