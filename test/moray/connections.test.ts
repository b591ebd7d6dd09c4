import { once } from 'node:events';
import { connect } from 'node:net';
import { MorayClient } from '@mobula/moray-client';
import { connectFast } from '@mobula/rpc';
import { expect, onTestFinished, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { waitFor } from '../harness/index.ts';
import { addressOf, collect, outcomeOf, useShard } from './use-shard.ts';

const shard = useShard({ shards: 2 });

async function anotherClient() {
  const client = new MorayClient(await connectFast(addressOf(shard.instances[0]!)));
  onTestFinished(() => client.close());
  return client;
}

test('a shard takes only the keys of its own vnodes, and leaves their bucket to the router', async () => {
  const { moray: router, close } = await connectMoray(shard.cluster);
  onTestFinished(close);
  await router.createBucket('routed', {});

  for (const key of 'abcdefgh') {
    const puts = await Promise.all(
      shard.clients.map((client) => outcomeOf(client.putObject('routed', key, { key }))),
    );
    const gets = await Promise.all(
      shard.clients.map((client) => outcomeOf(client.lookup('routed', key))),
    );
    expect(gets).toEqual(puts);
    expect(puts.sort()).toEqual(['WrongShardError', 'ok']);
    expect((await router.lookup('routed', key))?.value).toEqual({ key });
  }
  await expect(shard.moray.delBucket('routed')).rejects.toThrow('use the router');
});

test('a slow reader holds back its own large result, and nobody else', async () => {
  const bucket = await shard.bucket();
  const rows = 6000;
  await collect(
    shard.moray.sql(`INSERT INTO ${bucket} (_key, _value, _etag, _mtime)
      SELECT n, json_build_object('text', repeat('x', 10000)), '', 0 FROM generate_series(1, ${rows}) n`),
  );
  const blocked = `SELECT FROM pg_stat_activity WHERE wait_event = 'ClientWrite'`;
  const reader = await anotherClient();
  let count = 0;
  for await (const { key } of reader.streamObjects(bucket, '(_id>=0)', {
    noLimit: true,
    no_count: true,
  })) {
    if (count++ > 0) continue;
    await waitFor(async () => (await collect(shard.moray.sql(blocked))).length);
    await shard.moray.putObject(bucket, key, {});
  }
  expect(count).toBe(rows);
});

test('a listener gets the notifications of its channel, in order', async () => {
  const heard: string[] = [];
  const listening = (async () => {
    for await (const { payload } of (await anotherClient()).listen('News')) {
      if (payload === 'end') return;
      heard.push(payload);
    }
  })();
  await waitFor(() => shard.moray.notify('News', 'hello').then(() => heard.length));
  await shard.moray.notify('news', 'another channel');
  for (const payload of ['one', "it's two", 'end']) await shard.moray.notify('News', payload);
  await listening;
  expect(heard.filter((payload) => payload !== 'hello')).toEqual(['one', "it's two"]);
});

test('triggers are off by default, and the error names the setting', async () => {
  const pre = ['function (req, cb) { cb(); }'];
  await expect(shard.moray.createBucket('triggered', { pre })).rejects.toThrow('"triggers"');
  expect(await outcomeOf(shard.moray.getBucket('triggered'))).toBe('BucketNotFoundError');
});

test.each([
  ['a bad checksum', '020101 00000001 000078eb 0000001e'],
  ['an oversized frame', '020101 00000001 000078ea 7fffffff'],
])('%s ends its own connection and no other', async (_, header) => {
  const socket = connect(addressOf(shard.instances[0]!));
  socket.write(Buffer.from(header.replaceAll(' ', ''), 'hex'));
  socket.write('{"m":{"name":"ping"},"d":[{}]}');
  await once(socket.resume(), 'close').catch(() => 'a reset ends it too');
  expect(await outcomeOf(shard.moray.ping({ deep: true }))).toBe('ok');
});

test('a filter nested too deeply fails only its own call', async () => {
  const bucket = await shard.bucket();
  const filter = `${'(!'.repeat(100_000)}(_id=1)${')'.repeat(100_000)}`;
  await expect(shard.moray.findObjects(bucket, filter)).rejects.toThrow('nested over 64 deep');
  expect(await shard.keysOf(bucket, '(_id>=0)')).toEqual([]);
});
