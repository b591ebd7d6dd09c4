import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { useCluster } from '../harness/index.ts';

const cluster = useCluster({ shards: 1, makos: 1 });
let operator: MantaHttp;

beforeAll(async () => {
  operator = new MantaHttp(await cluster.env('poseidon'));
});

const inState = async (state: string) =>
  (await operator.get(`/_admin/notices?state=${state}`)).json.notices;
const change = (id: string, changes: object) =>
  operator.put(`/_admin/notices/${id}`, JSON.stringify(changes));

test('a notice goes from draft to active to closed, and shows in status while it is active', async () => {
  const file = join(cluster.scratch, 'description.txt');
  await writeFile(file, '\ufeffOne disk has failed.\r\nDo not \x1b[2J restart it.\r\n');
  const draft = await cluster.json(
    ...['notice', 'create', 'mako-1 is resilvering', '--state', 'draft', '--priority', 'critical'],
    ...['--description-file', file, '--close-when', 'it has finished', '--region', 'east'],
    ...['--ticket', 'OPS-1', '--ticket', 'OPS-2', '--contact', 'the storage team'],
  );
  expect(draft).toMatchObject({ id: 'NTO-001', state: 'draft', tickets: ['OPS-1', 'OPS-2'] });
  expect(await inState('active')).toEqual([]);

  expect(await cluster.json('notice', 'edit', '1', '--state', 'active')).toEqual({
    ...draft,
    state: 'active',
  });
  const [status, shown] = await Promise.all([
    cluster.mobula('status'),
    cluster.mobula('notice', 'show', 'nto-1'),
  ]);
  expect(status).toMatch(/^mako-1 +mako +running +\d+ +http:\S+ +\d+[sm] +[\d.]+ MiB$/m);
  expect(status).toContain('  NTO-001  CRITICAL: mako-1 is resilvering\n');
  expect(shown).toContain('Tickets:  OPS-1, OPS-2\n');
  expect(shown).toContain(
    '\nOne disk has failed.\nDo not \\x1b[2J restart it.\n\nConditions for closing: it has',
  );

  expect(await cluster.mobula('notice', 'close', 'NTO-001')).toBe('NTO-001 is closed\n');
  expect(await inState('closed')).toMatchObject([{ id: 'NTO-001', closedAt: expect.any(String) }]);
  expect(await cluster.mobula('notice', 'list', '--all')).toMatch(/^NTO-001 +closed +critical /m);
});

test('notices that are filed at once get a number each', async () => {
  const synopses = ['a', 'b', 'c', 'd', 'e', 'f'];
  const replies = await Promise.all(
    synopses.map((synopsis) => operator.post('/_admin/notices', { synopsis })),
  );
  expect(replies.map(({ json }) => json.id).sort()).toEqual(
    [2, 3, 4, 5, 6, 7].map((n) => `NTO-00${n}`),
  );
  expect((await inState('active')).map(({ synopsis }) => synopsis).sort()).toEqual(synopses);
  for (const { json } of replies) await change(json.id, { state: 'closed' });
});

test('bad notices are refused, and so is anyone but an operator', async () => {
  const bad = [{}, { synopsis: ' ' }, { synopsis: 'a\nb' }, { synopsis: 'a', description: '\0' }];
  for (const body of [...bad, { synopsis: 'a', state: 'closed' }, { synopsis: 'a', cause: 'x' }]) {
    expect((await operator.post('/_admin/notices', body)).outcome).toBe('400 InvalidArgument');
  }
  expect((await operator.get('/_admin/notices?state=open')).outcome).toBe('400 InvalidArgument');
  expect((await change('NTO-999', {})).outcome).toBe('404 ResourceNotFound');
  expect(await cluster.try('notice', 'create', 'x'.repeat(201))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('synopsis'),
  });

  const user = new MantaHttp(await cluster.env());
  for (const path of ['notices', 'notices/1', 'cluster', 'doctor']) {
    expect((await user.get(`/_admin/${path}`)).outcome).toBe('403 AuthorizationFailed');
  }
  expect((await user.post('/_admin/notices', { synopsis: 'a' })).status).toBe(403);
});

test('freezing a shard opens one notice, which a reshard shows and unfreezing closes', async () => {
  // `npm run failover` freezes a real Patroni. This one only keeps its configuration.
  let config = {};
  const patroni = createServer((request, response) => {
    void (request.method === 'PATCH' ? json(request) : Promise.resolve({})).then((changes) => {
      config = { ...config, ...(changes as object) };
      response.end(JSON.stringify({ ...config, members: [] }, (_, value) => value ?? undefined));
    });
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void patroni.close());
  await once(patroni, 'listening');
  const file = join(cluster.dataDir, 'cluster.json');
  const manifest = JSON.parse(await readFile(file, 'utf8'));
  manifest.spec.shards[0].patroni = [`http://127.0.0.1:${(patroni.address() as AddressInfo).port}`];
  await writeFile(file, JSON.stringify(manifest));

  const freeze = () => cluster.mobula('shard', 'freeze', 'shard-1', '--reason', 'a kernel bug');
  await Promise.all([freeze(), freeze()]);
  const active = await inState('active');
  expect(active).toMatchObject([
    { cause: 'freeze/shard-1', description: expect.stringContaining('a kernel bug') },
  ]);
  // The last shard cannot go, but the notices come first.
  expect((await cluster.try('shard', 'remove', 'shard-1')).stderr).toContain('shard-1 is frozen');

  expect(await cluster.mobula('shard', 'unfreeze', 'shard-1')).toContain(
    `${active[0].id} is closed`,
  );
  expect(await inState('active')).toEqual([]);
});

test('a read-only node has a notice, which a drain shows, until it is writable again', async () => {
  await cluster.mobula('storage', 'readonly', 'mako-1', '--reason', 'a noisy disk');
  expect(await inState('active')).toMatchObject([
    {
      synopsis: 'mako-1 is closed to writes',
      description: expect.stringContaining('a noisy disk'),
    },
  ]);
  expect((await cluster.try('storage', 'drain', 'mako-1')).stderr).toContain(
    'mako-1 is closed to writes',
  );
  await cluster.mobula('storage', 'writable', 'mako-1');
  expect(await inState('active')).toEqual([]);
});
