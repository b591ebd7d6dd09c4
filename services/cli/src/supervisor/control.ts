/*
 * Commands reach a supervisor through a Unix socket in the data directory, which is also its lock.
 *
 * A killed supervisor leaves its socket behind, and removing one safely under a race is impossible.
 * So sockets are numbered, the highest is the one that counts, and a newcomer that finds it dead
 * binds the next number, which only one process can do.
 */
import { asError, hasCode, NamedError } from '@mobula/runtime';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readdirSync, rmSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import type { DataDir } from '../cluster/data-dir.ts';
import type { Directions } from '../cluster/plan.ts';
import type { Reshaping } from '../cluster/reshaping.ts';
import type { InstanceStatus } from './supervised.ts';

const MAX_SOCKET_PATH_BYTES = 100;
const ANSWER_TIMEOUT_MS = 180_000;

export type ControlRequest =
  | { command: 'status' }
  | { command: 'down' }
  | { command: 'start' | 'stop' | 'restart'; instance: string }
  | Reshaping;

export interface ClusterStatus extends Directions {
  supervisorPid: number;
  instances: InstanceStatus[];
}

type Answer = { status: ClusterStatus } | { error: string };

/** Takes the data directory's lock, and answers commands until the server is closed. */
export async function serveControl(
  dataDir: DataDir,
  handle: (request: ControlRequest) => Promise<ClusterStatus>,
): Promise<Server> {
  mkdirSync(dataDir.run, { recursive: true, mode: 0o700 });
  const inUse = new NamedError(
    'DataDirError',
    `${dataDir.root} is in use by a running cluster; stop it with "mobula down", or choose another --data`,
  );
  const old = generations(dataDir);
  const holder = await dial(dataDir, old[0]);
  holder?.destroy();
  if (holder) throw inUse;

  const mine = (old[0] ?? 0) + 1;
  const server = createServer((socket) => void answer(socket, handle));
  await once(server.listen(socketPath(dataDir, mine)), 'listening').catch((error: unknown) => {
    throw hasCode(error, 'EADDRINUSE') ? inUse : error;
  });
  if (generations(dataDir)[0] !== mine) {
    server.close();
    throw inUse;
  }
  for (const generation of old) rmSync(join(dataDir.run, `${generation}.sock`), { force: true });
  return server;
}

/** Has the supervisor carry out a command, and returns the cluster's status after it. */
export async function askSupervisor(
  dataDir: DataDir,
  request: ControlRequest,
): Promise<ClusterStatus> {
  const socket = await dial(dataDir, generations(dataDir)[0]);
  if (!socket && dataDir.isForDeployment) {
    const problem =
      'the cluster that MOBULA_SECRET belongs to has no supervisor, so this command cannot start or stop its instances';
    throw new NamedError(
      'UnsupervisedError',
      `${problem}; use whatever runs them, such as docker compose`,
    );
  }
  if (!socket) {
    const message = `no cluster is running in ${dataDir.root}; start one with "mobula up"`;
    throw new NamedError('NotRunningError', message);
  }
  socket.setTimeout(ANSWER_TIMEOUT_MS, () => socket.destroy(new Error('the supervisor is silent')));
  socket.write(`${JSON.stringify(request)}\n`);

  const reply = await text(socket);
  const answered = JSON.parse(reply || '{"error":"the supervisor ended meanwhile"}') as Answer;
  if ('error' in answered) throw new NamedError('SupervisorError', answered.error);
  return answered.status;
}

async function answer(socket: Socket, handle: (request: ControlRequest) => Promise<ClusterStatus>) {
  let reply: Answer;
  try {
    socket.on('error', () => socket.destroy()).unref();
    const [line] = (await once(createInterface(socket), 'line')) as [string];
    socket.ref();
    reply = { status: await handle(JSON.parse(line) as ControlRequest) };
  } catch (error) {
    reply = { error: asError(error).message };
  }
  socket.end(JSON.stringify(reply), () => socket.destroy());
}

async function dial(dataDir: DataDir, generation: number | undefined): Promise<Socket | undefined> {
  if (generation === undefined) return undefined;
  const socket = connect(socketPath(dataDir, generation));
  try {
    await once(socket, 'connect');
    return socket;
  } catch (error) {
    if (hasCode(error, 'ECONNREFUSED', 'ENOENT')) return undefined;
    throw error;
  }
}

/** Highest first. */
function generations({ run }: DataDir): number[] {
  const names = existsSync(run) ? readdirSync(run) : [];
  const sockets = names.filter((name) => /^\d+\.sock$/.test(name));
  return sockets.map((name) => parseInt(name)).sort((a, b) => b - a);
}

/** A socket's path must be short. A descriptor, left open, gives a long one a short name. */
function socketPath({ run }: DataDir, generation: number): string {
  const path = join(run, `${generation}.sock`);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) return path;
  if (process.platform === 'linux') return `/proc/self/fd/${openSync(run, 'r')}/${generation}.sock`;
  throw new NamedError(
    'DataDirError',
    `${run} is too long a path for a socket; choose a shorter --data`,
  );
}
