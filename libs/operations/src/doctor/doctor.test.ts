/** The judgements that need a cluster larger or older than a test can start. */
import { Ring } from '@mobula/ring';
import { placementSchema } from '@mobula/store';
import { expect, test } from 'vitest';
import { describeCluster } from '../state/describe.ts';
import { Figures, quantileMs } from '../state/figures.ts';
import { diagnose } from './doctor.ts';
import { Examination } from './examination.ts';

const BOUNDS_MS = [1, 10, 100, 1000, 10_000];
const HISTOGRAMS = {
  webapi: 'http_request_latency_ms',
  'electric-moray': 'fast_request_time_ms',
  moray: 'fast_request_time_ms',
  mako: 'mako_request_time_ms',
};
const NAMES = {
  webapi: ['webapi-1', 'webapi-2'],
  'electric-moray': ['router-1'],
  moray: ['moray-1a', 'moray-1b', 'moray-2a'],
  mako: ['mako-1', 'mako-2'],
  keeper: ['keeper-1'],
  runner: ['runner-1'],
  binder: ['binder-1'],
};

/**
 * In `quirks`, by instance: `ms` is what its hundred requests of the window took, `gauges` hold all
 * along, and `counters` are what it gained. Each series is `[name, value, labels]`.
 */
function observe(at, quirks, records) {
  const instances = Object.entries(NAMES).flatMap(([service, names]) =>
    names.map((name) => {
      const { ms = 1, gauges = [], counters = [], ...state } = quirks[name] ?? {};
      const brief = { rpcMethod: 'lookup', kind: 'batch' };
      const requests = [
        ...BOUNDS_MS.map((le) => [
          `${HISTOGRAMS[service]}_bucket`,
          ms <= le ? 100 : 0,
          { ...brief, le },
        ]),
        [`${HISTOGRAMS[service]}_count`, 100, brief],
        ['http_requests_completed', 100, { statusCode: 200 }],
      ];
      const series = [['pg_up', 1], ...gauges, ...(at > 0 ? [...requests, ...counters] : [])];
      const json = series.map(([name, value, labels = {}]) => ({
        name,
        values: [{ value, labels }],
      }));
      const shard = service === 'moray' ? `shard-${name.at(-2)}` : undefined;
      const figures = Figures.parse(JSON.stringify(json));
      return { name, service, shard, presence: 'present', health: 'up', figures, ...state };
    }),
  );
  const storage = NAMES.mako.map((name) => ({
    manta_storage_id: name,
    percentUsed: 10,
    availableMB: 1e6,
    blobs: 50,
  }));
  const ring = Ring.propose('test', ['shard-1', 'shard-2']);
  const placement = placementSchema.parse({});
  const metadataProblem = Object.keys(quirks).some(
    (name) => name.startsWith('moray') && quirks[name].health,
  )
    ? 'it failed'
    : undefined;
  return {
    at,
    instances,
    metadataProblem,
    storage,
    ring,
    placement,
    chores: new Map(),
    gaps: {},
    ...records,
  };
}

function findings(quirks, records = {}) {
  const exam = new Examination(observe(0, quirks, records), observe(2000, quirks, records), 500);
  return diagnose(exam).findings;
}

const slow = { ms: 1000 };
const busy = ['nodejs_eventloop_busy_seconds_total', 'process_cpu_seconds_total'].map((name) => [
  name,
  1.9,
]);
const slowFront = { 'webapi-1': slow, 'webapi-2': slow };

test.each([
  [{}, []],
  [slowFront, ['webapi: the tiers behind it are quick']],
  [{ 'webapi-2': slow }, ['webapi: only webapi-2 of its instances']],
  [
    { ...slowFront, 'router-1': { ...slow, counters: busy } },
    ['electric-moray: it is short of CPU'],
  ],
  [{ ...slowFront, 'router-1': slow, 'moray-2a': slow }, ['shard-2: its PostgreSQL is slow']],
  [
    { ...slowFront, 'router-1': slow, 'moray-1b': slow },
    ['shard-1: only moray-1b of its instances'],
  ],
  [{ ...slowFront, 'mako-2': slow }, ['mako-2: its disk is slow']],
  [
    { 'mako-1': slow, 'moray-2a': slow },
    ['shard-2: its PostgreSQL is slow', 'mako-1: its disk is slow'],
  ],
  [{ ...slowFront, 'mako-2': { health: 'frozen', figures: undefined } }, []],
  [{ ...slowFront, 'router-1': slow, 'moray-2a': { ...slow, health: 'unready' } }, []],
])('latency is blamed on the deepest tier that has it, case %#', (quirks, expected) => {
  const blamed = findings(quirks).filter(({ code }) => code === 'slow');
  expect(blamed.map(({ summary }) => summary.replace('latency starts at ', ''))).toEqual(expected);
});

const answered = (statusCode, count) => ['http_requests_completed', count, { statusCode }];
const table = { relname: 'manta' };
const tuples = (live, dead) => [
  ['pg_stat_user_tables_n_live_tup', live, table],
  ['pg_stat_user_tables_n_dead_tup', dead, table],
];
const dead = { health: 'down', figures: undefined };

test.each([
  [{}, []],
  [{ 'webapi-1': { counters: [answered(404, 50), answered(501, 9)] } }, []],
  [{ 'webapi-1': { counters: [answered(500, 1)] } }, ['warning requests-failing webapi']],
  [{ 'webapi-1': { counters: [answered(507, 9)] } }, ['critical requests-failing webapi']],
  [
    { 'webapi-1': { counters: [answered(503, 9), ['http_requests_throttled', 9]] } },
    ['warning throttling webapi'],
  ],
  [{ 'webapi-1': { counters: [answered(499, 50)] } }, ['warning clients-leaving webapi']],
  [
    { 'mako-1': { counters: [['mako_operations_total', 2, { result: 'CorruptBlobError' }]] } },
    ['warning instance-failing mako-1'],
  ],
  [{ 'webapi-1': dead }, ['warning instance-down webapi-1']],
  [{ 'runner-1': { gauges: [['runner_sandbox_usable', 0]] } }, ['warning no-sandbox runner-1']],
  [{ 'router-1': dead }, ['critical instance-down router-1']],
  [{ 'moray-1a': dead, 'moray-1b': dead }, ['critical shard-down shard-1']],
  [{ 'mako-1': { presence: 'silent' } }, ['warning not-registered mako-1']],
  [
    { 'webapi-2': { gauges: [['discovery_connections', 0, { srv: '_http._tcp.mako-2.stor' }]] } },
    ['critical unreachable mako-2'],
  ],
  [{ 'keeper-1': { skewMs: -60_000 } }, ['warning clock-skew keeper-1']],
  [{ 'mako-1': { gauges: [['mako_used_percent', 88]] } }, ['warning disk-filling mako-1']],
  [
    { 'mako-1': { gauges: [['mako_used_percent', 91]] } },
    ['critical disk-full mako-1', 'critical too-few-nodes mako'],
  ],
  [
    { 'keeper-1': { gauges: [['keeper_sweep_alarm_blobs', 7, { node: 'mako-2' }]] } },
    ['critical orphan-alarm mako-2'],
  ],
  [{ 'moray-2a': { gauges: [['moray_pool_waiting', 500]] } }, ['critical queueing shard-2']],
  [{ 'moray-2a': { gauges: tuples(10, 5000) } }, []],
  [{ 'moray-2a': { gauges: tuples(2e6, 2e6) } }, ['warning vacuum-behind shard-2']],
  [
    { 'moray-2a': { gauges: [['pg_vacuum_tx_until_wraparound_autovacuum', -1e8, table]] } },
    ['warning wraparound shard-2'],
  ],
  [{ 'moray-2a': { gauges: [['pg_database_xid_age', 1.8e9]] } }, ['critical wraparound shard-2']],
])('%j gives %j', (quirks, expected) => {
  expect(findings(quirks).map((it) => `${it.severity} ${it.code} ${it.subject}`)).toEqual(expected);
});

const rewound = { at: 100, until: 400 };
test.each([
  ['has yet to be seen by the node', { beat: 0 }, undefined, ['metadata-restored']],
  ['has yet to be swept', { rewound }, undefined, ['metadata-restored']],
  ['was swept too early to tell', { rewound }, 300, ['metadata-restored']],
  ['left no orphan', { rewound }, 500, []],
  ['was approved', { rewound, sweepApprovedAt: 200 }, undefined, []],
])('a restore that %s', (_, record, vouchedFrom, codes) => {
  const storage = observe(0, {}, {}).storage.map((node) => ({ ...node, ...record }));
  const swept = { last: { result: { vouchedFrom } } };
  const chores = new Map(NAMES.mako.map((node) => [`sweep/${node}`, swept]));
  expect(findings({}, { storage, chores }).map(({ code }) => code)).toEqual(codes);
});

test('a shard that has lost one of its morays is not down', () => {
  expect(findings({ 'moray-1a': dead }, { metadataProblem: undefined })).toMatchObject([
    { code: 'instance-down', severity: 'warning', subject: 'moray-1a' },
  ]);
});

test('a full disk is found even when the storage table cannot be read', () => {
  const disk = (percent) => ({
    gauges: [
      ['mako_used_percent', percent],
      ['mako_available_bytes', 1e9],
    ],
  });
  const [first] = findings({ 'mako-1': disk(10), 'mako-2': disk(99) }, { storage: undefined });
  expect(first).toMatchObject({ code: 'disk-full', subject: 'mako-2' });
});

test('copies that cannot be rebuilt are reported, and those that are being are not', () => {
  const heal = { last: { result: { problems: { 'mako-1': 'no node has room' } } } };
  const codes = (records) => findings({}, records).map(({ code }) => code);
  expect(codes({ chores: new Map([['heal', heal]]) })).toEqual(['copies-missing']);
  expect(codes({ repairs: [{ blobId: 'b', attempts: 1 }] })).toEqual([]);
  expect(codes({ repairs: [{ blobId: 'b', attempts: 9 }] })).toEqual(['repair-stuck']);
});

test('a drain and a resharding show how far they have got', () => {
  const seen = observe(
    0,
    {},
    {
      chores: new Map([
        ['heal', { pass: { progress: { mended: { 'mako-2': 20 }, problems: {} } } }],
      ]),
    },
  );
  seen.storage[1].mode = 'draining';
  seen.ring = seen.ring.aimedAt(['shard-1']);
  expect(describeCluster(seen).activities).toMatchObject([
    { kind: 'drain', subject: 'mako-2', done: 20, total: 50 },
    { kind: 'reshard', subject: 'shard-1', done: 512, total: 1024 },
  ]);
});

test('a quantile is read off the bucket that it falls in', () => {
  const latency = { boundsMs: [10, 20], counts: [50, 90], count: 100, sumMs: 0 };
  expect([0.25, 0.7, 0.99].map((fraction) => quantileMs(latency, fraction))).toEqual([5, 15, 20]);
});
