import type { Dispatcher } from 'undici';
import { Channel } from './channel.ts';
import { BATCH_PROTOCOL } from './protocol.ts';
import { upgrade } from './reply.ts';

/** The channels to one node: as many as there have lately been batches in flight. */
export class Channels {
  private readonly open = new Set<Channel>();
  private readonly underWay = new Set<Promise<unknown>>();
  private closedFor: Error | undefined;

  constructor(
    private readonly pool: Dispatcher,
    private readonly headers: Record<string, string>,
    private readonly idleMs: number,
  ) {}

  async exchange(frame: Buffer): Promise<Buffer> {
    if (this.closedFor) throw this.closedFor;
    const free = [...this.open].find(({ isFree }) => isFree);
    const answer = free?.exchange(frame) ?? this.connect().then((made) => made.exchange(frame));
    this.underWay.add(answer);
    try {
      return await answer;
    } finally {
      this.underWay.delete(answer);
    }
  }

  /** Lets the exchanges under way finish. */
  async close(): Promise<void> {
    const reason = (this.closedFor ??= new Error('the client was closed'));
    await Promise.allSettled(this.underWay);
    this.destroy(reason);
  }

  destroy(reason: Error): void {
    this.closedFor = reason;
    for (const channel of this.open) channel.destroy(reason);
  }

  private async connect(): Promise<Channel> {
    const { pool, headers, idleMs } = this;
    const request = { method: 'GET', path: '/batches', headers, upgrade: BATCH_PROTOCOL };
    const socket = await upgrade(pool, request);
    const channel: Channel = new Channel(socket, idleMs, () => this.open.delete(channel));
    this.open.add(channel);
    return channel;
  }
}
