// The tests share one shard, and take it through a failover in order.
import { MorayClient } from '@mobula/moray-client';
import { connectFast } from '@mobula/rpc';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Cluster, waitFor } from '../harness/index.ts';
import { addressOf, collect, outcomeOf } from '../moray/use-shard.ts';
import { hasPostgres, Server } from './server.ts';

const LARGE = 300;

describe.runIf(hasPostgres())('a replicated shard', () => {
  const [first, second, third] = [new Server(), new Server(), new Server()];
  const cluster = new Cluster();
  let moray: MorayClient;

  const valueOf = async (key: string) => (await moray.lookup('things', key))?.value;
  const untilUp = () => waitFor(() => moray.ping({ deep: true }).then(() => true));

  /** It is sent before the statement ends. If any of it came, a later error does not count. */
  async function startOfLargeResult() {
    const keys = [];
    try {
      for await (const { key } of moray.streamObjects('things', '(_id>=0)')) keys.push(key);
    } catch (error) {
      if (keys.length === 0) throw error;
    }
  }

  /** Every way to learn something about a key. */
  function questionsAbout(key: string) {
    return Promise.all(
      [
        moray.lookup('things', key),
        moray.findObjects('things', `(_key=${key})`),
        moray.putObject('things', key, {}, { etag: 'WRONG' }),
        moray.deleteMany('things', '(_key=nothing)'),
        moray.getBucket('missing'),
        collect(moray.sql('SELECT count(*) FROM things')),
        startOfLargeResult(),
      ].map(outcomeOf),
    );
  }

  const answersIn = (outcomes: string[]) =>
    outcomes.filter((name) => !['NoDatabasePeersError', 'ConnectionLostError'].includes(name));

  beforeAll(async () => {
    await first.create();
    await second.create(first);
    await first.setStandbyNames('*');
    await second.setStandbyNames('*');
    await second.admitMoray(false);
    await cluster.create({ shards: [{ postgres: [second.url, first.url] }], makos: 0, webapis: 0 });
    moray = new MorayClient(await connectFast(addressOf(await cluster.instance('moray-1'))));
    await moray.createBucket('things', {});
  });
  afterAll(async () => {
    await moray?.close();
    await cluster.stop();
    await Promise.all([first, second, third].map((server) => server.destroy()));
  });

  test('answers while its standby follows, and opens every kind of connection', async () => {
    const value = { text: 'x'.repeat(10_000) };
    await moray.batch(
      Array.from({ length: LARGE }, (_, i) => ({ bucket: 'things', key: `large${i}`, value })),
    );
    await moray.putObject('things', 'key', { on: 'first' });
    expect(await moray.findObjects('things', '(_key=large*)')).toHaveLength(LARGE);
    expect(await questionsAbout('key')).toEqual([
      ...['ok', 'ok', 'EtagConflictError', 'ok', 'BucketNotFoundError', 'ok', 'ok'],
    ]);
  });

  test('refuses a primary that does not wait for a standby', async () => {
    await first.setStandbyNames('');
    await expect(valueOf('key')).rejects.toThrow('synchronous_standby_names is empty');
    await first.setStandbyNames('*');
    await untilUp();
  });

  test('neither acknowledges nor shows a commit that the standby lacks', async () => {
    await second.stop();
    const put = outcomeOf(moray.putObject('things', 'alone', {}));
    const cancel = `SELECT pg_cancel_backend(pid) FROM pg_stat_activity JOIN pg_locks USING (pid)
      WHERE wait_event = 'SyncRep' AND relation = 'things'::regclass AND mode = 'RowExclusiveLock'`;
    await waitFor(async () => (await first.query(cancel)).length);
    expect(await put).toBe('ConnectionLostError');
    expect(await first.query(`SELECT FROM things WHERE _key = 'alone'`)).toHaveLength(1);
    expect(answersIn(await questionsAbout('alone'))).toEqual([]);

    await second.start();
    await untilUp();
    expect(await valueOf('alone')).toEqual({});
  });

  test('gives no answer from a primary that has been replaced without knowing it', async () => {
    expect(answersIn(await questionsAbout('key'))).toHaveLength(7);
    const listening = outcomeOf(collect(moray.listen('news')));
    await waitFor(
      async () =>
        (await first.query(`SELECT FROM pg_stat_activity WHERE query LIKE 'LISTEN%'`)).length,
    );

    await second.query('SELECT pg_promote()');
    await second.query(`UPDATE things SET _value = '{"on":"second"}' WHERE _key = 'key'`);
    expect(answersIn(await questionsAbout('key'))).toEqual([]);
    expect(await listening).toBe('NoDatabasePeersError');
    expect(await first.query('SELECT pg_is_in_recovery() AS knows')).toEqual([{ knows: false }]);
  });

  test('follows the new primary once that has a standby', async () => {
    await second.admitMoray(true);
    await third.create(second);
    await untilUp();
    expect(await valueOf('key')).toEqual({ on: 'second' });
    await moray.putObject('things', 'later', {});
    expect(await second.query(`SELECT FROM things WHERE _key = 'later'`)).toHaveLength(1);
  });

  test('does not go back to the old primary, even if that is given a standby', async () => {
    await second.stop();
    await third.destroy();
    await third.create(first);
    const refusal = () => valueOf('key').then(String, String);
    await waitFor(async () => (await refusal()).includes('back on timeline 1'));
  });
});
