/** `listen`: every subscription shares one PostgreSQL session. */
import { EventEmitter, on } from 'node:events';
import { NamedError, overloaded } from '@mobula/runtime';
import pg from 'pg';
import type { Connection } from './postgres/connection.ts';
import type { Pool } from './postgres/pool.ts';
import { checkStorable, MAX_IDENTIFIER_BYTES, quoteText } from './postgres/sql-text.ts';

/** A listener that falls this far behind is cut off, so that it knows it has missed some. */
const MAX_BACKLOG = 10_000;

interface Subscription {
  channel: string;
  requestId: string;
  events: EventEmitter;
  backlog: number;
  stopper: AbortController;
}

export class Notifications {
  private readonly subscriptions = new Set<Subscription>();
  private session: Promise<Connection> | undefined;

  constructor(private readonly pool: Pool) {}

  /** Passes on a channel's payloads until `signal` aborts or `unlisten` names this request. */
  async listen(
    { channel, requestId, signal }: { channel: string; requestId: string; signal: AbortSignal },
    deliver: (payload: string) => Promise<void>,
  ): Promise<void> {
    checkChannel(channel);
    const [events, stopper] = [new EventEmitter(), new AbortController()];
    const subscription = { channel, requestId, events, stopper, backlog: 0 };
    const payloads = on(events, 'payload', { signal: stopper.signal }) as AsyncIterable<[string]>;
    signal.addEventListener('abort', () => stopper.abort());
    this.subscriptions.add(subscription);
    try {
      await this.send('LISTEN', channel);
      if (signal.aborted) return;
      for await (const [payload] of payloads) {
        await deliver(payload);
        subscription.backlog--;
      }
    } catch (error) {
      if (!stopper.signal.aborted) throw error;
      if (stopper.signal.reason instanceof NamedError) throw stopper.signal.reason;
    } finally {
      this.subscriptions.delete(subscription);
      const isWanted = [...this.subscriptions].some((other) => other.channel === channel);
      if (!isWanted && this.session) await this.send('UNLISTEN', channel).catch(() => undefined);
    }
  }

  unlisten(requestId: string): void {
    for (const subscription of this.subscriptions) {
      if (subscription.requestId === requestId) subscription.stopper.abort();
    }
  }

  async close(): Promise<void> {
    const connection = await this.session?.catch(() => undefined);
    connection?.abandon(new Error('moray is shutting down'));
  }

  private async send(command: string, channel: string): Promise<void> {
    const connection = await (this.session ??= this.open());
    await connection.rows({ text: `${command} ${pg.escapeIdentifier(channel)}` });
  }

  private async open(): Promise<Connection> {
    const connection = await this.pool.acquire().catch((error: unknown) => {
      this.session = undefined;
      throw error;
    });
    connection.onNotification(
      ({ channel, payload = '' }) => this.publish(channel, payload),
      () => {
        this.session = undefined;
        connection.abandon(new Error('the session ended'));
        this.pool.release(connection);
        const lost = new NamedError('NoDatabasePeersError', 'lost PostgreSQL; listen again');
        for (const { stopper } of this.subscriptions) stopper.abort(lost);
      },
    );
    return connection;
  }

  private publish(channel: string, payload: string): void {
    for (const subscription of this.subscriptions) {
      if (subscription.channel !== channel) continue;
      if (++subscription.backlog <= MAX_BACKLOG) subscription.events.emit('payload', payload);
      else subscription.stopper.abort(overloaded("the listener's backlog", MAX_BACKLOG));
    }
  }
}

function checkChannel(channel: string): void {
  checkStorable('the channel', channel);
  if (Buffer.byteLength(channel) <= MAX_IDENTIFIER_BYTES) return;
  const message = `the channel ${quoteText(channel)} has over ${MAX_IDENTIFIER_BYTES} bytes`;
  throw new NamedError('InvalidArgumentError', message);
}
