# The three images of docker-compose.yml: `--target mobula` (the default), `postgres` and `haproxy`.
# The context is the top of the repository. The base must be Debian 12 with Node 20.19 or later.
ARG BASE=docker.io/library/node:20-bookworm-slim

FROM ${BASE} AS base
ENV DEBIAN_FRONTEND=noninteractive
# The users' numbers are fixed, since the volumes outlive the images. curl is for the health checks.
RUN apt-get update -qq \
  && apt-get install -qq --no-install-recommends curl \
  && rm -rf /var/lib/apt/lists/* \
  && useradd --uid 10001 --user-group --home-dir /var/lib/mobula mobula \
  && install -d -o mobula -g mobula /secrets/cluster /secrets/shards /secrets/servers

FROM base AS haproxy
RUN apt-get update -qq \
  && apt-get install -qq --no-install-recommends haproxy \
  && rm -rf /var/lib/apt/lists/*
COPY --chmod=644 deploy/containers/haproxy.cfg /etc/haproxy/haproxy.cfg
USER 10001:10001
# To HAProxy this means "finish what is under way".
STOPSIGNAL SIGUSR1
CMD ["/usr/sbin/haproxy", "-W", "-db", "-f", "/etc/haproxy/haproxy.cfg"]

# PostgreSQL alone, or with Patroni; and etcd.
FROM base AS postgres
RUN useradd --uid 10002 --user-group --home-dir /var/lib/postgresql postgres \
  && install -d -o postgres -g postgres /var/lib/postgresql \
  && apt-get update -qq \
  && apt-get install -qq --no-install-recommends postgresql-common \
  && echo 'create_main_cluster = false' >> /etc/postgresql-common/createcluster.conf \
  && apt-get install -qq --no-install-recommends postgresql-15 patroni python3-etcd etcd-server tini \
  && rm -rf /var/lib/apt/lists/*
ENV PATH=/usr/lib/postgresql/15/bin:$PATH PGDATA=/var/lib/postgresql/data
COPY --chmod=644 deploy/patroni/patroni.yml /etc/patroni.yml
COPY --chmod=755 deploy/containers/run-postgres deploy/containers/run-patroni /usr/local/bin/
USER 10002:10002
WORKDIR /var/lib/postgresql
# To PostgreSQL this means "fast shutdown". Patroni and etcd take it too.
STOPSIGNAL SIGINT
CMD ["run-postgres"]

FROM ${BASE} AS build
WORKDIR /source
COPY LICENSE package.json pnpm-*.yaml tsconfig*.json ./
COPY deploy/build deploy/build
COPY test/package.json test/
COPY libs libs
COPY services services
# The context has no .git to say which version this is.
ARG MOBULA_BUILD_BRANCH
ARG MOBULA_BUILD_COMMIT
RUN npm run build
# The bundle needs one package beside it. The embedded PostgreSQL is left out.
COPY deploy/containers/copy-package.js .
RUN node copy-package.js lmdb /opt/mobula/node_modules \
  && cp -r dist package.json LICENSE /opt/mobula/ \
  && chmod -R a+rX /opt/mobula

FROM base AS mobula
# For the runners. Jobs' tasks can use whatever else is installed here.
RUN apt-get update -qq \
  && apt-get install -qq --no-install-recommends bubblewrap \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/mobula /opt/mobula
COPY --chmod=755 deploy/containers/make-secrets deploy/containers/run-admin deploy/containers/run-service /usr/local/bin/
RUN ln -s /opt/mobula/dist/mobula.js /usr/local/bin/mobula \
  && install -d -m 700 -o mobula -g mobula /var/lib/mobula /var/log/mobula
USER 10001:10001
WORKDIR /var/lib/mobula
ENV MOBULA_DATA=/var/lib/mobula
CMD ["mobula", "--help"]
