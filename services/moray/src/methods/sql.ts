import { parseArguments } from '@mobula/moray-client';
import type { Call, MethodTable } from '@mobula/rpc';
import { asError, NamedError } from '@mobula/runtime';
import { CALLER_TYPES } from '../postgres/caller-types.ts';
import type { Connection } from '../postgres/connection.ts';
import { CODES, isRefusal } from '../postgres/errors.ts';
import { checkStorable, type Statement } from '../postgres/sql-text.ts';
import type { Shard } from '../shard.ts';
import { holdRing } from '../writes/locks.ts';

export function sqlMethods({ database, catalog, notifications }: Shard): MethodTable {
  return {
    async sql(call) {
      const [text, values, options] = parseArguments('sql', call.args);
      checkStorable('the statement', text);
      const view = await catalog.current();
      view.checkRoute(options);
      const run = (connection: Connection) =>
        runAlone(connection, { text, values }, call, view.ring?.version);
      await sendAll(call, await database.raw.use(run, options.timeout));
    },

    async listen(call) {
      const [channel, { req_id: requestId = call.requestId }] = parseArguments('listen', call.args);
      const request = { channel, requestId, signal: call.signal };
      await notifications.listen(request, (payload) => call.send({ channel, payload }));
    },

    unlisten(call) {
      notifications.unlisten(parseArguments('unlisten', call.args)[0]);
      return Promise.resolve();
    },
  };
}

/** Runs a caller's statement in a transaction, and leaves no trace of it in the session. */
async function runAlone(
  connection: Connection,
  statement: Statement,
  call: Call,
  ringVersion: number | undefined,
): Promise<object[]> {
  try {
    await connection.begin([]);
    const last = await connection.streamObjects(statement, CALLER_TYPES, (rows) =>
      sendAll(call, rows),
    );
    await requireRowsAtRest(connection, ringVersion);
    await connection.commit();
    return last;
  } catch (error) {
    throw isRefusal(error, CODES.syntax) ? new NamedError('InternalError', error.message) : error;
  } finally {
    await connection.rollBack();
    await connection.reset().catch((error: unknown) => connection.abandon(asError(error)));
  }
}

/** A statement knows nothing of vnodes, so what it writes during a resharding could be left behind. */
async function requireRowsAtRest(
  connection: Connection,
  version: number | undefined,
): Promise<void> {
  const [[transaction] = []] = await connection.rows({ text: 'SELECT txid_current_if_assigned()' });
  if (transaction === null) return;
  const [, [[held, goal] = []] = []] = await connection.pipeline([
    holdRing(),
    { text: `SELECT ring::json ->> 'version', ring::json ->> 'goal' FROM moray_internal.shard` },
  ]);
  if (goal === null && (held ?? undefined) === version?.toString()) return;
  throw new NamedError(
    'ReshardingError',
    'sql cannot write during a resharding; nothing was changed',
  );
}

async function sendAll(call: Call, rows: object[]): Promise<void> {
  for (const row of rows) await call.send(row);
}
