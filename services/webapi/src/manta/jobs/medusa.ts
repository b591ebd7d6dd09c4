/**
 * Joins a user's terminal to a task, for `mlogin`. The user waits at whichever webapi they reached. The
 * task's runner tries each webapi until one has that user, and from then on frames pass unread.
 */
import type { Job } from '@mobula/jobs';
import type { WebSocket } from 'ws';
import { HttpError } from '../../http/errors.ts';
import { acceptWebSocket, requireUpgrade } from '../../http/upgrade.ts';
import type { Call } from '../call.ts';
import { invalidJobState, requestedJob } from './requested-job.ts';

const MAX_SESSIONS = 256;
const WAIT_NOTICE_MS = 1000;
const MAX_WAIT_MS = 15 * 60_000;
/** The stock client says "ping" every 15 s. */
const MAX_SILENCE_MS = 60_000;

export class Medusa {
  /** By job: the function that gives a waiting user their task. */
  private readonly waiting = new Map<string, (task: WebSocket) => void>();
  private sessions = 0;

  async attachUser(call: Call): Promise<void> {
    const job = await attachableJob(call);
    if (this.waiting.has(job.id)) throw invalidJobState(job, 'has a terminal already');
    if (this.sessions >= MAX_SESSIONS) {
      throw new HttpError(503, 'ThrottledError', `${MAX_SESSIONS} terminals are open, the limit`);
    }
    acceptWebSocket(call.exchange, (user) => this.wait(job.id, user));
  }

  async attachTask(call: Call): Promise<void> {
    const { id } = await attachableJob(call);
    const link = this.waiting.get(id);
    if (!link) throw new HttpError(404, 'ResourceNotFound', `no terminal waits here for job ${id}`);
    acceptWebSocket(call.exchange, link);
  }

  private wait(id: string, user: WebSocket): void {
    const notices = setInterval(() => notify(user, 'wait'), WAIT_NOTICE_MS);
    let patience = setTimeout(() => user.terminate(), MAX_WAIT_MS);
    const stopWaiting = () => {
      clearInterval(notices);
      clearTimeout(patience);
      if (this.waiting.get(id) === link) this.waiting.delete(id);
    };
    const link = (task: WebSocket) => {
      stopWaiting();
      patience = setTimeout(() => user.terminate(), MAX_SILENCE_MS);
      user.on('message', () => patience.refresh());
      relay(user, task);
      relay(task, user);
      notify(user, 'linkup');
    };

    this.sessions++;
    this.waiting.set(id, link);
    user.on('error', () => user.terminate());
    user.on('close', () => {
      this.sessions--;
      stopWaiting();
    });
  }
}

/** A shell has the rights of the job's creator, so nobody else may type into it. */
async function attachableJob(call: Call): Promise<Job> {
  const { job, progress } = await requestedJob(call, 'mlogin');
  const { account, user } = call.caller;
  if ((user ?? account)?.uuid !== job.creator.uuid) {
    throw new HttpError(403, 'AuthorizationFailed', `only its creator may log in to job ${job.id}`);
  }
  requireUpgrade(call.exchange);
  if (!progress.isLive) throw invalidJobState(job, 'is already done');
  return job;
}

function notify(user: WebSocket, type: 'wait' | 'linkup'): void {
  user.send(`medusa:${JSON.stringify({ type })}`);
}

/** Reads no faster than the other end does. */
function relay(from: WebSocket, to: WebSocket): void {
  from.on('message', (data, binary) => {
    from.pause();
    to.send(data, { binary }, () => from.resume());
  });
  from.on('error', () => from.terminate()).on('close', () => to.close());
}
