/** The task's end of `mlogin`: finds the waiting user, and gives them a shell on a pseudo-terminal. */
import { formatAddress } from '@mobula/runtime';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import * as z from 'zod';
import type { Command, Confined } from '../sandbox/confined.ts';
import { CONTROL_FD } from '../sandbox/porter.ts';
import type { Assignment } from './assignment.ts';
import type { ComputeInstance } from './compute-instance.ts';
import { TaskError } from './failure.ts';
import type { Outputs } from './outputs.ts';

const MAX_WAIT_FOR_USER_MS = 60_000;
const DIAL_PAUSE_MS = 250;
const HANDSHAKE_TIMEOUT_MS = 5000;
const MAX_MESSAGE_BYTES = 1024 * 1024;
const PREFIX = 'mlogin:';

const text = z
  .string()
  .regex(/^[^\0]*$/)
  .max(32_768);
const size = z.int().min(0).max(9999).catch(0);
const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('resize'), columns: size, lines: size }),
  z.object({
    type: z.literal('start'),
    ...{ columns: size, lines: size, term: text, cwd: text },
    ...{ command: text, arguments: z.array(text).max(64) },
  }),
]);
type Message = z.output<typeof messageSchema>;
type Start = Extract<Message, { type: 'start' }>;

/** util-linux's `script` supplies the terminal, which is the first in the cell's own /dev/pts. */
const SHELL = `
  while read -r rows cols; do stty -F /dev/pts/0 rows "$rows" cols "$cols"; done <&${CONTROL_FD} &
  cd -- "$3" || exit
  printf -v start 'stty rows %q cols %q; exec' "$1" "$2"
  shift 3
  script --quiet --flush --command "$start $(printf '%q ' "$@")" /dev/null ${CONTROL_FD}<&-`;

export async function runTerminal(
  assignment: Assignment,
  instance: ComputeInstance,
  outputs: Outputs,
  { env, input }: Command,
): Promise<void> {
  const { user, start } = await meetUser(assignment);
  const tell = (message: object) => user.send(PREFIX + JSON.stringify(message));
  const { lines, columns, cwd, term } = start;
  // The client always asks for /, which cannot be written to here.
  const args = [`${lines}`, `${columns}`, cwd === '/' ? '.' : cwd, ...unwrap(start)];
  const command = { script: SHELL, args, env: { ...env, TERM: term }, input };
  const hangUp = () =>
    assignment.stopper.abort(new TaskError('UserTaskError', 'the terminal hung up'));
  user.once('close', hangUp);
  try {
    if (user.readyState !== WebSocket.OPEN) hangUp();
    await instance.run(
      assignment,
      outputs,
      { ...command, hasStdinPipe: true, hasControl: true },
      (shell) => {
        tell({ type: 'started' });
        return converse(user, shell);
      },
    );
    tell({ type: 'exit' });
  } catch (error) {
    tell({ type: 'error', error: error instanceof TaskError ? error.message : 'the task ended' });
    throw error;
  } finally {
    user.off('close', hangUp).close();
  }
}

/** The stock client wraps its command in SmartOS's `ctrun`, whose work the sandbox does anyway. */
function unwrap({ command, arguments: words }: Start): string[] {
  if (command !== '/usr/bin/ctrun') return [command, ...words];
  let at = 0;
  while (words[at]?.startsWith('-')) at += 2;
  return words.slice(at);
}

async function converse(
  user: WebSocket,
  { stdin, stdout, control, ended }: Confined,
): Promise<void> {
  user.on('message', (data: Buffer, isBinary) => {
    const message = isBinary ? undefined : parse(data);
    if (!isBinary && message?.type !== 'resize') return;
    user.pause();
    const resume = () => user.resume();
    if (message) control?.write(`${message.lines} ${message.columns}\n`, resume);
    else stdin?.write(data, resume);
  });
  void ended.finally(() => user.resume()).catch(() => undefined);
  for await (const chunk of stdout as AsyncIterable<Buffer>) {
    await new Promise((sent) => user.send(chunk, sent));
  }
}

function parse(data: Buffer): Message | undefined {
  const frame = data.toString();
  try {
    return frame.startsWith(PREFIX)
      ? messageSchema.parse(JSON.parse(frame.slice(PREFIX.length)))
      : undefined;
  } catch {
    return undefined;
  }
}

async function meetUser(assignment: Assignment): Promise<{ user: WebSocket; start: Start }> {
  const { workshop, job, signal } = assignment;
  const path = `/${job.owner.login}/medusa/attach/${job.id}/slave`;
  const deadline = Date.now() + MAX_WAIT_FOR_USER_MS;
  while (Date.now() < deadline) {
    for (const { address, port } of workshop.webapis.backends) {
      const user = new WebSocket(`ws://${formatAddress(address, port)}${path}`, {
        headers: { authorization: workshop.auth.authorizationFor(job.creator) },
        handshakeTimeout: HANDSHAKE_TIMEOUT_MS,
        maxPayload: MAX_MESSAGE_BYTES,
      }).on('error', () => undefined);
      const hangUp = () => user.terminate();
      signal.addEventListener('abort', hangUp);
      user.once('close', () => signal.removeEventListener('abort', hangUp));
      const start = await firstWords(user).catch(() => undefined);
      if (start?.type === 'start') return { user, start };
      hangUp();
    }
    await sleep(DIAL_PAUSE_MS, undefined, { signal });
  }
  throw new TaskError('UserTaskError', 'no terminal is attached to this job; use mlogin');
}

async function firstWords(user: WebSocket): Promise<Message | undefined> {
  const signal = AbortSignal.timeout(MAX_WAIT_FOR_USER_MS);
  const [data] = (await once(user, 'message', { signal })) as [Buffer];
  return parse(data);
}
