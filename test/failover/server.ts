import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chown, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { needs, run, waitFor } from '../harness/index.ts';

const NOBODY = 65_534;
const AS_USER = process.getuid!() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

export const hasPostgres = () => needs('pg_ctlcluster', 'postgresql');

/** The programs of the newest PostgreSQL that Debian's packages have installed. */
export async function debianBinaries() {
  const { stdout } = await run('sh', ['-c', 'ls -dv /usr/lib/postgresql/*/bin/initdb']);
  return join(stdout.trim().split('\n').at(-1)!, '..');
}

/** One of Debian's PostgreSQL servers on loopback, for a test that plays Patroni's part itself. */
export class Server {
  private directory = '';
  private port = 0;
  private bin = '';
  private child: ChildProcess | undefined;

  /** For a role that is not a superuser. */
  get url() {
    return `postgres://mobula@127.0.0.1:${this.port}/mobula`;
  }

  /** A new primary, or a standby of `primary`. */
  async create(primary?: Server) {
    this.bin = await debianBinaries();
    this.directory = await mkdtemp(join(tmpdir(), 'mobula-pg-'));
    if (AS_USER.uid) await chown(this.directory, NOBODY, NOBODY);
    const listener = createServer().listen(0, '127.0.0.1');
    await once(listener, 'listening');
    this.port = (listener.address() as AddressInfo).port;
    await once(listener.close(), 'close');

    const [program, ...args] = primary
      ? ['pg_basebackup', '-R', '-c', 'fast', '-h', '127.0.0.1', '-p', `${primary.port}`]
      : ['initdb', '-A', 'trust', '-E', 'UTF8', '--locale=C'];
    args.push('-U', 'postgres', '--no-sync', '-D', this.directory);
    const { status, stderr } = await run(join(this.bin, program), args, this.options);
    if (status !== 0) throw new Error(stderr);
    await this.start();
    if (primary) return;
    await this.query('CREATE ROLE mobula LOGIN', 'postgres');
    await this.query('CREATE DATABASE mobula OWNER mobula', 'postgres');
  }

  async start() {
    const args = ['-D', this.directory, '-p', `${this.port}`, '-h', '127.0.0.1', '-k', ''];
    args.push('-c', 'wal_retrieve_retry_interval=100ms');
    this.child = spawn(join(this.bin, 'postgres'), args, { ...this.options, stdio: 'ignore' });
    await waitFor(() => this.query('SELECT', 'postgres'));
  }

  async stop() {
    if (this.child?.kill('SIGQUIT')) await once(this.child, 'exit');
  }

  async destroy() {
    await this.stop();
    if (this.directory) await rm(this.directory, { recursive: true, force: true, maxRetries: 5 });
  }

  /** As the superuser, and with no wait for a standby. */
  async query(text: string, database = 'mobula') {
    const where = { host: '127.0.0.1', port: this.port, user: 'postgres', database };
    const client = new pg.Client({ ...where, options: '-c synchronous_commit=local' });
    await client.on('error', () => undefined).connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }

  async setStandbyNames(names: string) {
    await this.query(`ALTER SYSTEM SET synchronous_standby_names = '${names}'`);
    await this.query('SELECT pg_reload_conf()');
    const read = () => this.query('SHOW synchronous_standby_names');
    await waitFor(async () => (await read())[0].synchronous_standby_names === names);
  }

  /** Shuts moray out as a cut in the network would, or lets it in again. */
  async admitMoray(isAdmitted: boolean) {
    const rules = [
      `all mobula all ${isAdmitted ? 'trust' : 'reject'}`,
      'all,replication postgres all trust',
    ];
    await writeFile(
      join(this.directory, 'pg_hba.conf'),
      rules.map((rule) => `host ${rule}\n`),
    );
    await this.query('SELECT pg_reload_conf()');
  }

  private get options() {
    return { ...AS_USER, cwd: this.directory, env: { PATH: '/usr/bin:/bin' } };
  }
}
