// Plain, unsigned HTTP to the task's proxy, which acts as the job's creator.
import { once } from 'node:events';
import { request, type ClientRequest, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Body } from '../local/body.ts';
import { messageOf, UsageError } from '../tool.ts';
import type { Headers } from './headers.ts';
import { encodePath } from './paths.ts';

/** The longest silence before a reply begins. After that, the tool's reader sets the pace. */
const REPLY_TIMEOUT_MS = 300_000;
export const MAX_ATTEMPTS = 5;
const FIRST_RETRY_DELAY_MS = 500;
const MAX_REFUSAL_BYTES = 16 * 1024;

export interface Call {
  method: 'GET' | 'HEAD' | 'PUT' | 'DELETE';
  path: string;
  query?: Record<string, string>;
  headers?: Headers;
  body?: Body;
}

/** A reply other than a success. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: string;

  constructor(path: string, status: number, code: string, detail: string) {
    super(`${path}: ${code}: ${detail}`);
    this.status = status;
    this.code = code;
  }
}

export function isRefusal(error: unknown, ...codes: string[]): boolean {
  return error instanceof Refusal && codes.includes(error.code);
}

export class Client {
  readonly #url: URL;

  constructor({ MANTA_URL = '' }: NodeJS.ProcessEnv) {
    if (!MANTA_URL.startsWith('http://') || !URL.canParse(MANTA_URL)) {
      throw new UsageError(`MANTA_URL must be the task's http:// proxy, not "${MANTA_URL}"`);
    }
    this.#url = new URL(MANTA_URL);
  }

  /**
   * Returns a successful reply, which the caller must read. Only "busy" is tried again, since it
   * promises that nothing was done: after any other failure an output might be emitted twice.
   */
  async open(call: Call): Promise<IncomingMessage> {
    const canRepeat = !call.body || call.body.sizeBytes !== undefined;
    for (let attempt = 1; ; attempt++) {
      const reply = await this.#exchange(call).catch((cause: unknown) => {
        throw new Error(`${call.path}: ${messageOf(cause)}`, { cause });
      });
      if (isSuccess(reply)) return reply;

      const refusal = await readRefusal(call.path, reply);
      const isBusy = refusal.status === 503 || refusal.status === 429;
      if (!isBusy || !canRepeat || attempt === MAX_ATTEMPTS) throw refusal;
      const askedMs = Number(reply.headers['retry-after']) * 1000;
      const ownMs = FIRST_RETRY_DELAY_MS * 2 ** (attempt - 1);
      await sleep(askedMs < ownMs ? askedMs : ownMs);
    }
  }

  /** For a call whose reply has nothing but headers. */
  async send(call: Call): Promise<IncomingMessage['headers']> {
    const reply = await this.open(call);
    await once(reply.resume(), 'end');
    return reply.headers;
  }

  #exchange({ method, path, query, headers, body }: Call): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const outgoing = request(this.#url, {
        method,
        path: encodePath(path) + (query ? `?${new URLSearchParams(query).toString()}` : ''),
        headers: { ...headers, ...(body && framingOf(body)) },
        timeout: REPLY_TIMEOUT_MS,
      });
      const fail = (error: Error) => {
        reject(error);
        outgoing.destroy();
      };
      const giveUp = () => fail(new Error(`no reply within ${REPLY_TIMEOUT_MS / 1000} s`));

      // Node would send the headers of a request that has `Expect` as UTF-8, encoding them twice.
      outgoing.on('socket', (socket) => socket.setDefaultEncoding('latin1'));
      outgoing.on('error', fail).on('timeout', giveUp);
      outgoing.on('response', (reply) => {
        outgoing.off('timeout', giveUp);
        if (!outgoing.writableEnded) {
          if (isSuccess(reply))
            return fail(new Error('the server answered before it had the data'));
          reply.on('close', () => outgoing.destroy());
        }
        resolve(reply);
      });

      if (!body || body.sizeBytes === 0) outgoing.end();
      else outgoing.once('continue', () => void writeBody(outgoing, body).catch(fail));
    });
  }
}

/** `Expect` lets a refusal arrive whole, and before any data has been spent on it. */
function framingOf({ sizeBytes }: Body): Headers {
  const expect = '100-continue';
  if (sizeBytes === undefined) return { expect, 'transfer-encoding': 'chunked' };
  return { ...(sizeBytes > 0 && { expect }), 'content-length': String(sizeBytes) };
}

async function writeBody(outgoing: ClientRequest, body: Body): Promise<void> {
  for await (const chunk of body.chunks()) {
    if (!outgoing.write(chunk)) await once(outgoing, 'drain');
  }
  outgoing.end();
}

function isSuccess({ statusCode = 0 }: IncomingMessage): boolean {
  return statusCode >= 200 && statusCode < 300;
}

async function readRefusal(path: string, reply: IncomingMessage): Promise<Refusal> {
  const { statusCode = 0, statusMessage = '' } = reply;
  try {
    let text = '';
    for await (const chunk of reply.setEncoding('utf8') as AsyncIterable<string>) {
      text += chunk;
      if (text.length > MAX_REFUSAL_BYTES) break;
    }
    const { code, message } = JSON.parse(text) as { code?: unknown; message?: unknown };
    if (typeof code === 'string') return new Refusal(path, statusCode, code, String(message));
  } catch {
    // The reply to a HEAD has no body, and the status says enough of one that was cut short.
  }
  return new Refusal(path, statusCode, `HTTP ${statusCode}`, statusMessage);
}
