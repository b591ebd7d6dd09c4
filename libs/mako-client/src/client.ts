import { Batcher, bearer, NamedError, type Waiter } from '@mobula/runtime';
import type { Readable } from 'node:stream';
import { Pool } from 'undici';
import { Download } from './download.ts';
import { decodeFrame, encodeFrame, type Part, part } from './frame.ts';
import {
  type BlobInfo,
  type Call,
  type Failure,
  HEADERS,
  MAX_BATCH_CALLS,
  type NodeAddress,
  type Stored,
} from './protocol.ts';
import { type Reply, send } from './reply.ts';

const CONNECT_TIMEOUT_MS = 3000;
/** How long a node may owe us bytes, or refuse to take ours. No limit applies to a whole request. */
const IDLE_TIMEOUT_MS = 30_000;
/** A ping needs no disk, so it tells a frozen node from a busy one. */
const PING_TIMEOUT_MS = 4000;
const MAX_BATCHES_IN_FLIGHT = 2;
const MAX_QUEUED_CALLS = 4096;

export interface Target {
  id: string;
  owner: string;
}

/**
 * Talks to one mako at one address. Small calls that are made together share a request. Every large
 * transfer has a connection to itself, so a slow one holds up nothing else; mako limits their number.
 */
export class MakoClient {
  private readonly pool: Pool;
  private readonly credentials: Record<string, string>;

  // A batch is as slow as its slowest call: apart, reads wait for no sync.
  private readonly reads = this.lane('read');
  private readonly writes = this.lane('write');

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
  }

  /** A node that does not answer in time is given up on: every request to it fails, for good. */
  async ping(): Promise<void> {
    const silence = setTimeout(() => void this.destroy(), PING_TIMEOUT_MS);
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

  async stat(id: string): Promise<BlobInfo> {
    const path = `/blobs/${id}`;
    const { headers } = await send(this.pool, { method: 'HEAD', path, headers: this.credentials });
    const file = headers[HEADERS.file];
    return {
      size: Number(headers['content-length']),
      checksum: Number(headers[HEADERS.checksum]),
      storedAt: Number(headers[HEADERS.storedAt]),
      owner: decodeURIComponent(String(headers[HEADERS.owner])),
      file: typeof file === 'string' ? decodeURIComponent(file) : null,
    };
  }

  /** Gives the bytes of the blob `from` a second id. */
  link({ id, owner }: Target, from: string, requestId: string): Promise<Stored> {
    return this.post(`/blobs/${id}/link`, { owner, from }, requestId);
  }

  /** Has this node copy the blob `from` off another. */
  pull(
    { id, owner }: Target,
    from: string,
    source: NodeAddress,
    requestId: string,
  ): Promise<Stored> {
    return this.post(`/blobs/${id}/pull`, { owner, from, source }, requestId);
  }

  /** Sets a blob's age back to zero. */
  async renew(id: string, requestId: string): Promise<Stored> {
    return (await this.writes.submit(part({ op: 'renew', id, requestId }))).message as Stored;
  }

  /** Succeeds also when there is no such blob. */
  async delete(id: string, requestId: string): Promise<void> {
    const headers = this.headers(requestId);
    await send(this.pool, { method: 'DELETE', path: `/blobs/${id}`, headers });
  }

  /** Lets the requests under way finish. */
  async close(): Promise<void> {
    if (!this.pool.destroyed) await this.pool.close();
  }

  /** Fails the requests under way. */
  destroy(): Promise<void> {
    return this.pool.destroy(new Error(`${this.address.storageId} was given up on`));
  }

  private headers(requestId: string): Record<string, string> {
    return { ...this.credentials, [HEADERS.requestId]: requestId };
  }

  private async post(path: string, order: object, requestId: string): Promise<Stored> {
    const [headers, body] = [this.headers(requestId), JSON.stringify(order)];
    return storedIn(await send(this.pool, { method: 'POST', path, headers, body }));
  }

  private lane(kind: string): Batcher<Part<Call>, Part> {
    return new Batcher({
      name: `the ${kind} queue of a storage node`,
      maxBatchSize: MAX_BATCH_CALLS,
      maxBatchesInFlight: MAX_BATCHES_IN_FLIGHT,
      maxQueued: MAX_QUEUED_CALLS,
      run: (batch) => this.sendBatch(batch),
    });
  }

  private async sendBatch(batch: Waiter<Part<Call>, Part>[]): Promise<void> {
    const body = encodeFrame(batch.map(({ item }) => item));
    const headers = this.credentials;
    const reply = await send(this.pool, { method: 'POST', path: '/batch', headers, body });
    const answers = decodeFrame(reply.body);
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
