# One member of a highly available shard: `patroni patroni.yml`. See docs/failover.md.
#
# Every member of every shard can use this file as it is. The rest comes from the environment:
#
#   PATRONI_SCOPE                        the shard, such as shard-1
#   PATRONI_NAME                         this member
#   PATRONI_ETCD_HOSTS                   etcd-1:2379,etcd-2:2379,etcd-3:2379
#   PATRONI_RESTAPI_CONNECT_ADDRESS      this member's HOST:8008
#   PATRONI_POSTGRESQL_CONNECT_ADDRESS   this member's HOST:5432
#   PATRONI_POSTGRESQL_DATA_DIR
#   PATRONI_RESTAPI_USERNAME, PATRONI_RESTAPI_PASSWORD     for switchover, freeze and unfreeze
#   PATRONI_SUPERUSER_PASSWORD, PATRONI_REPLICATION_PASSWORD
#   MOBULA_POSTGRES_PASSWORD             for the role `mobula`, which owns the database `mobula`
#
# That is etcd's version 2 API, which needs `etcd --enable-v2`. Do not use PATRONI_ETCD3_HOSTS with
# Patroni 3.0.2: waking from a stall, it takes the leader key back, and acknowledged writes are lost.

namespace: /mobula/

restapi:
  listen: 0.0.0.0:8008

# It cannot work with so short a ttl, and moray does not rely on an old primary being stopped.
watchdog:
  mode: 'off'
  safety_margin: -1 # or it warns every second

postgresql:
  listen: 0.0.0.0:5432
  bin_dir: /usr/lib/postgresql/15/bin
  authentication:
    superuser: { username: postgres }
    replication: { username: replicator }
  parameters:
    unix_socket_directories: ''
  pg_hba:
    - host all all all scram-sha-256
    - host replication replicator all scram-sha-256
  # The default waits for a checkpoint that is spread over minutes.
  basebackup:
    checkpoint: fast

# Read once, when the shard is created. Afterwards, use `patronictl edit-config`.
bootstrap:
  dcs:
    # The guarantees rest on these two.
    synchronous_mode: true
    synchronous_mode_strict: true
    # These decide only how soon a failover comes.
    ttl: 4
    loop_wait: 1
    retry_timeout: 2
    # With one, the other standby may be ahead of the promoted one, and must be rewound before any write.
    synchronous_node_count: 2
    # A primary that crashes hands over at once, rather than replay its log first.
    primary_start_timeout: 0
    postgresql:
      use_pg_rewind: true
      # Standbys would have to wait for a new primary to create their slots.
      use_slots: false
      parameters:
        # A new primary commits nothing until a standby has connected to it.
        wal_retrieve_retry_interval: 100ms
        # A member that falls further behind than this needs `patronictl reinit`.
        wal_keep_size: 1GB
        max_connections: 200
  initdb:
    - encoding: UTF8
    - locale: C
    - data-checksums
  post_bootstrap: |
    sh -c "psql --no-psqlrc --set ON_ERROR_STOP=1 \"$0\" <<'SQL'
    \getenv password MOBULA_POSTGRES_PASSWORD
    CREATE ROLE mobula LOGIN PASSWORD :'password';
    CREATE DATABASE mobula OWNER mobula;
    SQL"
