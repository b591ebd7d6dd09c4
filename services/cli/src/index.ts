// What the package exports. Its declarations are made from this file alone, so it imports only Node.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

type Settings = Record<string, unknown>;

/** The shape of a cluster, as in a spec file. Paths in it must be absolute. */
export interface ClusterSpec {
  binders?: number;
  shards?: number | { name?: string; postgres?: string | string[]; patroni?: string[] }[];
  moraysPerShard?: number;
  routers?: number;
  makos?:
    | number
    | { name?: string; datacenter?: string; labels?: Record<string, string>; dataDir?: string }[];
  webapis?: number;
  keepers?: number;
  runners?: boolean;
  placement?: Settings;
  settings?: Partial<
    Record<
      'binder' | 'moray' | 'electric-moray' | 'mako' | 'webapi' | 'keeper' | 'runner',
      Settings
    >
  >;
}

export interface ClusterOptions {
  /** Kept after `stop()`. Without one, the data lives in a temporary directory until then. */
  dataDir?: string;
  spec?: ClusterSpec;
}

/** Where a cluster listens, and the credentials of one of its accounts. */
export interface Access {
  /** As the AWS SDK's `S3Client` takes it. */
  s3: {
    endpoint: string;
    region: string;
    forcePathStyle: true;
    credentials: { accessKeyId: string; secretAccessKey: string };
  };
  /** `key` is the private key in PEM, and `keyFile` holds the same. */
  manta: { url: string; user: string; keyId: string; key: string; keyFile: string };
  /** The router's Fast address. */
  moray: { url: string; host: string; port: number };
  /** What `mobula env` prints, for a child process. */
  env: Record<string, string>;
}

/** A running cluster, with the credentials of the account `local`. */
export interface Cluster extends Access {
  dataDir: string;
  createAccount(login: string): Promise<Access>;
  /** Runs a `mobula` command on this cluster. Resolves to its output, or rejects if it fails. */
  run(...args: string[]): Promise<string>;
  /** Resolves once every process has ended. It may be called again. */
  stop(): Promise<void>;
}

const COMMAND = fileURLToPath(new URL('mobula.js', import.meta.url));
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/**
 * Starts a whole cluster on free loopback ports, and resolves once it serves requests. If this process
 * dies, so does the cluster.
 */
export async function startCluster(options: ClusterOptions = {}): Promise<Cluster> {
  const { spec } = options;
  if (options.dataDir === '')
    throw new Error('dataDir is empty; give a directory, or leave it out');
  if (spec?.webapis === 0) throw new Error('spec.webapis is 0, but startCluster needs a webapi');

  const scratch = await mkdtemp(join(tmpdir(), 'mobula-'));
  const dataDir = resolve(options.dataDir ?? join(scratch, 'data'));
  const specFile = join(scratch, 'spec.json');
  if (spec) await writeFile(specFile, JSON.stringify(spec));

  const args = ['up', `--data=${dataDir}`, '--port=0', ...(spec ? [`--spec=${specFile}`] : [])];
  const supervisor = spawn(process.execPath, [COMMAND, ...args], {
    env: environment(),
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const ended = once(supervisor, 'close').catch(() => undefined);

  const run = (...words: string[]) => mobula([`--data=${dataDir}`, ...words]);
  async function accessOf(login: string): Promise<Access> {
    return toAccess(JSON.parse(await run('env', '--json', `--account=${login}`)) as Access['env']);
  }
  async function createAccount(login: string): Promise<Access> {
    await run('account', 'create', '--', login);
    return accessOf(login);
  }
  async function stop(): Promise<void> {
    supervisor.kill();
    await ended;
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    await untilReady(supervisor, ended);
    return { ...(await accessOf('local')), dataDir, createAccount, run, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function untilReady(supervisor: ChildProcess, ended: Promise<unknown>): Promise<void> {
  const silence = ended.then(() => [{ failure: 'it was stopped' }]);
  const [{ failure }] = (await Promise.race([once(supervisor, 'message'), silence])) as [
    { failure?: string },
  ];
  if (failure !== undefined) throw new Error(`the cluster did not start: ${failure}`);
}

async function mobula(args: string[]): Promise<string> {
  const options = { env: environment(), maxBuffer: MAX_OUTPUT_BYTES };
  const running = promisify(execFile)(process.execPath, [COMMAND, ...args], options);
  running.child.stdin?.end();
  return (await running).stdout;
}

/** A test runner's loaders and debugger are not for the cluster's processes. */
function environment(): NodeJS.ProcessEnv {
  return { ...process.env, NODE_OPTIONS: undefined };
}

async function toAccess(env: Access['env']): Promise<Access> {
  const value = (name: string) => env[name] ?? '';
  const { hostname: host, port } = new URL(value('MORAY_URL'));
  return {
    s3: {
      endpoint: value('AWS_ENDPOINT_URL'),
      region: value('AWS_REGION'),
      forcePathStyle: true,
      credentials: {
        accessKeyId: value('AWS_ACCESS_KEY_ID'),
        secretAccessKey: value('AWS_SECRET_ACCESS_KEY'),
      },
    },
    manta: {
      url: value('MANTA_URL'),
      user: value('MANTA_USER'),
      keyId: value('MANTA_KEY_ID'),
      key: await readFile(value('MANTA_KEY'), 'utf8'),
      keyFile: value('MANTA_KEY'),
    },
    moray: { url: value('MORAY_URL'), host, port: Number(port) },
    env,
  };
}
