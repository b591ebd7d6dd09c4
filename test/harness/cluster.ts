import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { MOBULA, run, runMobula } from './run.ts';

export interface Instance {
  name: string;
  service: string;
  state: string;
  pid: number;
  url: string;
  metricsUrl: string;
  dataDir: string;
  ports: Record<string, number>;
}

/** A real cluster on free ports, in a temporary directory. It ends with this process at the latest. */
export class Cluster {
  /** Free for a test's own files. */
  scratch = '';
  dataDir = '';
  /** What `mobula up` printed. */
  welcome = '';
  private supervisor: ChildProcess | undefined;

  /** `spec` is what a spec file would hold. */
  async create(spec: object = {}) {
    await this.prepare();
    await this.up(spec);
    return this;
  }

  /** Instead of `create`: makes a certificate, `cert.pem`, and returns the `tls` setting for `up`. */
  async prepareTls() {
    await this.prepare();
    const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
    const key = ['-nodes', '-newkey', 'rsa:2048', '-keyout', 'key.pem'];
    await run('openssl', ['req', '-x509', ...subject, ...key, '-out', 'cert.pem'], {
      cwd: this.scratch,
    });
    return { certFile: 'cert.pem', keyFile: 'key.pem' };
  }

  /** Instead of `create`: only makes the scratch directory. */
  async prepare() {
    this.scratch = await mkdtemp(join(tmpdir(), 'mobula test-'));
    this.dataDir = join(this.scratch, 'data');
  }

  /** Returns the file. A cluster has runners only if its test asks for them. */
  async writeSpec(spec: object) {
    const file = join(this.scratch, 'spec.json');
    await writeFile(file, JSON.stringify({ runners: false, ...spec }));
    return file;
  }

  /** Starts it, on new ports each time. */
  async up(spec?: object) {
    const args = [MOBULA, 'up', '--data', this.dataDir, '--port', '0'];
    if (spec) args.push('--spec', await this.writeSpec(spec));
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    this.supervisor = child;
    const ended = once(child, 'close').then(() => [{ failure: 'mobula up ended' }]);
    const [{ failure, welcome }] = await Promise.race([once(child, 'message'), ended]);
    if (failure) throw new Error(failure);
    this.welcome = welcome;
  }

  /** Stops it and keeps the data. */
  async down(signal: NodeJS.Signals = 'SIGTERM') {
    if (this.supervisor?.kill(signal)) await once(this.supervisor, 'exit');
  }

  /** Stops it and deletes the data. */
  async stop() {
    await this.down();
    await rm(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Runs a command on this cluster, whatever its exit status. */
  try(...args: string[]) {
    return runMobula(['--data', this.dataDir, ...args]);
  }

  /** Runs a command that must succeed, and returns its output. */
  async mobula(...args: string[]) {
    const { status, stdout, stderr } = await this.try(...args);
    if (status !== 0) throw new Error(`mobula ${args.join(' ')}: ${stderr}`);
    return stdout;
  }

  async json(...args: string[]) {
    return JSON.parse(await this.mobula(...args, '--json'));
  }

  /** All the instances, or those of one service. */
  async instances(service?: string): Promise<Instance[]> {
    const { instances } = await this.status();
    return instances.filter((instance: Instance) => !service || instance.service === service);
  }

  async instance(name: string) {
    return (await this.instances()).find((instance) => instance.name === name)!;
  }

  /** What a shell makes of `mobula env`. */
  async env(account?: string): Promise<Record<string, string>> {
    const exports = await this.mobula('env', ...(account ? ['--account', account] : []));
    const { stdout } = await run('/bin/sh', ['-c', `${exports}\nexec /usr/bin/env -0`], {
      env: {},
    });
    const lines = stdout.split('\0').filter(Boolean);
    return Object.fromEntries(lines.map((line) => line.split(/=(.*)/s, 2)));
  }

  /** What a member of the cluster knows: enough to use the client libraries. */
  async internals() {
    const { domain, resolvers } = await this.status();
    const manifest = JSON.parse(await readFile(join(this.dataDir, 'cluster.json'), 'utf8'));
    return {
      domain,
      resolvers,
      secret: manifest.secret,
      postgresPassword: manifest.postgresPassword,
    };
  }

  /** Asks the supervisor itself if it can, since tests ask often and a command takes a while. */
  private async status() {
    try {
      const [name] = (await readdir(join(this.dataDir, 'run'))).filter((n) => n.endsWith('.sock'));
      const socket = connect(join(this.dataDir, 'run', name!));
      socket.write('{"command":"status"}\n');
      return JSON.parse(await text(socket)).status;
    } catch {
      return this.json('status');
    }
  }
}

export function startCluster(spec?: object) {
  return new Cluster().create(spec);
}
