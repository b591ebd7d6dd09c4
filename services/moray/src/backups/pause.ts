import { MAX_PAUSE_MS } from '@mobula/moray-client';
import type { Call } from '@mobula/rpc';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../postgres/connection.ts';
import { lockRing } from '../writes/locks.ts';

/** Holds back every write, so that several shards' snapshots can show the same moment. */
export async function pauseWrites(connection: Connection, call: Call): Promise<void> {
  const endsAtMs = performance.now() + MAX_PAUSE_MS;
  await connection.begin([
    { text: `SET LOCAL lock_timeout = ${MAX_PAUSE_MS / 2}` },
    // The server ends the pause if this process cannot.
    { text: `SET LOCAL idle_in_transaction_session_timeout = ${MAX_PAUSE_MS * 1.5}` },
    lockRing(),
  ]);
  await call.send({});
  const leftMs = Math.max(0, endsAtMs - performance.now());
  await sleep(leftMs, undefined, { signal: call.signal }).catch(() => undefined);
}
