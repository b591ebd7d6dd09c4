import { Batcher, bearer, NamedError, type Waiter } from '@mobula/runtime';
import type { Readable } from 'node:stream';
import { Pool } from 'undici';
import { Channels } from './channels.ts';
import { Download } from './download.ts';
import { decodeFrame, encodeFrame, type Part, part } from './frame.ts';
import {
  type BlobInfo,
  type Call,
  type Failure,
  HEADERS,
  type Listed,
  MAX_BATCH_CALLS,
  type NodeAddress,
  type Pull,
  type Stored,
} from './protocol.ts';
import { type Reply, send } from './reply.ts';

const CONNECT_TIMEOUT_MS = 3000;
/** How long a node may owe us bytes, or refuse to take ours. No limit applies to a whole request. */
const IDLE_TIMEOUT_MS = 30_000;
/** A ping needs no disk, so it tells a frozen node from a busy one. */
const PING_TIMEOUT_MS = 4000;
/** A batch costs far more than a call in it, so calls do better to gather than to overlap. */
const MAX_BATCHES_IN_FLIGHT = { read: 1, write: 1, upkeep: 2 };
const MAX_QUEUED_CALLS = 4096;

export interface Target {
  id: string;
  owner: string;
}

/**
 * Talks to one mako at one address. Small calls that are made together share a batch. Every large
 * transfer has a connection to itself, so a slow one holds up nothing else; mako limits their number.
 */
export class MakoClient {
  private readonly pool: Pool;
  private readonly channels: Channels;
  private readonly credentials: Record<string, string>;

  // A batch is as slow as its slowest call: apart, reads wait for no sync, and clients for no upkeep.
  private readonly reads = this.lane('read');
  private readonly writes = this.lane('write');
  private readonly upkeep = this.lane('upkeep');

  constructor(
    readonly address: NodeAddress,
    secret: string,
  ) {
    this.credentials = { authorization: bearer(secret), [HEADERS.storageId]: address.storageId };
    this.pool = new Pool(address.url, {
      connectTimeout: CONNECT_TIMEOUT_MS,
      headersTimeout: IDLE_TIMEOUT_MS,
      bodyTimeout: IDLE_TIMEOUT_MS,
    });
    this.channels = new Channels(this.pool, this.credentials, IDLE_TIMEOUT_MS);
  }

  /** A node that does not answer in time is given up on: every request to it fails, for good. */
  async ping(): Promise<void> {
    const giveUp = () => void this.destroy(`did not answer a ping in ${PING_TIMEOUT_MS} ms`);
    const silence = setTimeout(giveUp, PING_TIMEOUT_MS);
    try {
      await send(this.pool, { method: 'GET', path: '/ping', headers: this.credentials });
    } finally {
      clearTimeout(silence);
    }
  }

  /** Stores a blob of up to `MAX_PACKED_BYTES`. */
  async put(target: Target, bytes: Buffer, checksum: number, requestId: string): Promise<Stored> {
    const call: Call = { op: 'put', id: target.id, owner: target.owner, checksum, requestId };
    return (await this.writes.submit(part(call, bytes))).message as Stored;
  }

  /** Reads up to `MAX_PACKED_BYTES`: from `start` up to, but not including, `end`. */
  async get(id: string, start: number, end: number, requestId: string): Promise<Buffer> {
    return (await this.reads.submit(part({ op: 'get', id, start, end, requestId }))).payload;
  }

  /** Fails with `DiskFullError` unless a file of this size would fit now. */
  async checkRoom(size: number, requestId: string): Promise<void> {
    await this.reads.submit(part({ op: 'room', size, requestId }));
  }

  /**
   * Stores a blob of any size; the node keeps nothing unless `body` ends. The caller must compare
   * the checksum that comes back with its own.
   */
  async upload({ id, owner }: Target, body: Readable, requestId: string): Promise<Stored> {
    const headers = { ...this.headers(requestId), [HEADERS.owner]: encodeURIComponent(owner) };
    return storedIn(await send(this.pool, { method: 'PUT', path: `/blobs/${id}`, headers, body }));
  }

  /** Reads a range of any length, or the whole blob. */
  download(id: string, range: { start: number; end: number } | null, requestId: string): Download {
    const headers = this.headers(requestId);
    if (range) headers.range = `bytes=${range.start}-${range.end - 1}`;
    return new Download(this.pool, { method: 'GET', path: `/blobs/${id}`, headers });
  }

  /** Fails for a blob whose file is gone, but reads none of its bytes. */
  stat(id: string): Promise<BlobInfo> {
    return this.ask({ op: 'stat', id });
  }

  /** Has the node read back up to `MAX_VERIFY_BYTES`. Fails with `CorruptBlobError` at a bad block. */
  async verify(id: string, start: number, end: number): Promise<void> {
    await this.ask({ op: 'verify', id, start, end });
  }

  /** The next page by id, of all the blobs or of the suspects. An empty page is the end. */
  async list(of: 'blobs' | 'suspects', after: string | undefined): Promise<Listed[]> {
    return (await this.ask<{ page: Listed[] }>({ op: 'list', of, after })).page;
  }

  /** Notes when a blob was first seen with no record naming it, unless a commit still may. */
  async suspect(id: string): Promise<void> {
    await this.ask({ op: 'suspect', id });
  }

  /**
   * Deletes a copy that no record named at `judgedAt`, unless a commit could have named it since.
   * Tells whether it is gone.
   */
  async reap(id: string, judgedAt: number, requestId: string): Promise<boolean> {
    return (await this.ask<{ isGone: boolean }>({ op: 'reap', id, judgedAt, requestId })).isGone;
  }

  /** Gives the bytes of the blob `from` a second id. */
  link({ id, owner }: Target, from: string, requestId: string): Promise<Stored> {
    return this.post(`/blobs/${id}/link`, { owner, from }, requestId);
  }

  /** Has this node copy a blob off others, each block from whichever has it intact. */
  pull({ id, owner }: Target, pull: Pull, requestId: string): Promise<Stored> {
    return this.post(`/blobs/${id}/pull`, { owner, ...pull }, requestId);
  }

  /** Sets a blob's age back to zero, and clears it of suspicion. */
  async renew(id: string, requestId: string): Promise<Stored> {
    return (await this.writes.submit(part({ op: 'renew', id, requestId }))).message as Stored;
  }

  /** Only for a blob that no commit can ever name. Succeeds also when there is no such blob. */
  async delete(id: string, requestId: string): Promise<void> {
    await this.ask({ op: 'delete', id, requestId });
  }

  /** Lets the requests under way finish. */
  async close(): Promise<void> {
    await Promise.all([this.channels.close(), this.pool.destroyed || this.pool.close()]);
  }

  /** Fails the requests under way. */
  destroy(reason = 'was given up on'): Promise<void> {
    const error = new Error(`${this.address.storageId} ${reason}`);
    this.channels.destroy(error);
    return this.pool.destroy(error);
  }

  private headers(requestId: string): Record<string, string> {
    return { ...this.credentials, [HEADERS.requestId]: requestId };
  }

  private async ask<Answer>(call: Call): Promise<Answer> {
    return (await this.upkeep.submit(part(call))).message as Answer;
  }

  private async post(path: string, order: object, requestId: string): Promise<Stored> {
    const [headers, body] = [this.headers(requestId), JSON.stringify(order)];
    return storedIn(await send(this.pool, { method: 'POST', path, headers, body }));
  }

  private lane(kind: keyof typeof MAX_BATCHES_IN_FLIGHT): Batcher<Part<Call>, Part> {
    return new Batcher({
      name: `the ${kind} queue of a storage node`,
      maxBatchSize: MAX_BATCH_CALLS,
      maxBatchesInFlight: MAX_BATCHES_IN_FLIGHT[kind],
      maxQueued: MAX_QUEUED_CALLS,
      run: (batch) => this.sendBatch(batch),
    });
  }

  private async sendBatch(batch: Waiter<Part<Call>, Part>[]): Promise<void> {
    const calls = encodeFrame(batch.map(({ item }) => item));
    const answers = decodeFrame(await this.channels.exchange(calls));
    batch.forEach((waiter, i) => {
      const answer = answers[i];
      if (!answer) throw new Error(`${batch.length} calls got ${answers.length} answers`);
      const { error } = answer.message as Partial<Failure>;
      if (error) waiter.reject(new NamedError(error.name, error.message));
      else waiter.resolve(answer);
    });
  }
}

function storedIn({ body }: Reply): Stored {
  return JSON.parse(body.toString()) as Stored;
}
