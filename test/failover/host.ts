/*
 * A machine of its own for one member: a network namespace with Patroni, its PostgreSQL and a moray.
 * One link goes to a bridge, with etcd, the other members and the rest of the cluster. A second one
 * serves only the clients of this moray, so that they can still reach it when the first is cut.
 */
import { type ChildProcess, spawn } from 'node:child_process';
import { openSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { childrenOf, MOBULA, run } from '../harness/index.ts';
import { debianBinaries } from './server.ts';

export const BRIDGE = '10.77.0.1';
export const FAST_PORT = 2020;
const PASSWORD = 'only-for-this-trial';

export async function shell(script: string) {
  const { status, stderr } = await run('sh', ['-ec', script]);
  if (status !== 0) throw new Error(`${script}: ${stderr}`);
}

export function startLogged(log: string, [program, ...args]: string[], env = {}) {
  const file = openSync(log, 'a');
  return spawn(program!, args, {
    cwd: '/',
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', file, file],
  });
}

export class Host {
  readonly name: string;
  readonly address: string;
  readonly sideAddress: string;
  readonly postgresUrl: string;
  readonly patroniUrl: string;
  patroni: ChildProcess | undefined;
  private readonly home: string;

  /** `scratch` holds a copy of the template, and is open to the user `postgres`. */
  constructor(
    private readonly number: number,
    private readonly scratch: string,
  ) {
    this.name = `member-${number}`;
    this.address = `10.77.0.1${number}`;
    this.sideAddress = `10.78.${number}.2`;
    this.postgresUrl = `postgres://mobula:${PASSWORD}@${this.address}/mobula`;
    this.patroniUrl = `http://admin:${PASSWORD}@${this.address}:8008`;
    this.home = join(scratch, this.name);
  }

  create() {
    const { name, number } = this;
    return shell(`
      install -d -o postgres '${this.home}'
      ip netns add ${name}
      ip link add link${number} master bridge0 up type veth peer name main netns ${name}
      ip link add side${number} up type veth peer name side netns ${name}
      ip address add 10.78.${number}.1/24 dev side${number}
      ip -n ${name} address add ${this.address}/24 dev main
      ip -n ${name} address add ${this.sideAddress}/24 dev side
      for link in lo main side; do ip -n ${name} link set $link up; done`);
  }

  async startPatroni() {
    const asPostgres = ['setpriv', '--reuid=postgres', '--regid=postgres', '--clear-groups'];
    const command = [...asPostgres, 'patroni', join(this.scratch, 'patroni.yml')];
    this.patroni = this.start('patroni', command, {
      HOME: this.home,
      PATRONI_SCOPE: 'shard-1',
      PATRONI_NAME: this.name,
      PATRONI_ETCD_HOSTS: `${BRIDGE}:2379`,
      PATRONI_RESTAPI_CONNECT_ADDRESS: `${this.address}:8008`,
      PATRONI_POSTGRESQL_CONNECT_ADDRESS: `${this.address}:5432`,
      PATRONI_POSTGRESQL_DATA_DIR: join(this.home, 'data'),
      PATRONI_POSTGRESQL_BIN_DIR: await debianBinaries(),
      PATRONI_RESTAPI_USERNAME: 'admin',
      PATRONI_RESTAPI_PASSWORD: PASSWORD,
      PATRONI_SUPERUSER_PASSWORD: PASSWORD,
      PATRONI_REPLICATION_PASSWORD: PASSWORD,
      MOBULA_POSTGRES_PASSWORD: PASSWORD,
    });
  }

  /** It registers nowhere, so only its own clients use it. */
  async startMoray(postgres: string | string[]) {
    const file = join(this.home, 'moray.json');
    const member = { name: this.name, secret: PASSWORD, resolvers: ['127.0.0.1'] };
    const own = { shard: 'shard-1', postgres, fastHost: this.sideAddress, fastPort: FAST_PORT };
    await writeFile(file, JSON.stringify({ ...member, ...own }));
    this.start('moray', [process.execPath, MOBULA, 'serve', 'moray', '--config', file]);
  }

  async killPostgres() {
    const postmaster = parseInt(await readFile(join(this.home, 'data/postmaster.pid'), 'utf8'));
    process.kill(postmaster, 'SIGSTOP');
    // The children of a stopped process stay in the table, so none of these can be gone.
    for (const pid of [...(await childrenOf(postmaster)), postmaster]) process.kill(pid, 'SIGKILL');
  }

  /** Packets vanish, and neither side is told. */
  cut() {
    return shell(`ip link set link${this.number} nomaster`);
  }

  reconnect() {
    return shell(`ip link set link${this.number} master bridge0`);
  }

  private start(what: string, command: string[], env = {}) {
    const log = join(this.scratch, `${this.name}-${what}.log`);
    return startLogged(log, ['ip', 'netns', 'exec', this.name, ...command], env);
  }
}
