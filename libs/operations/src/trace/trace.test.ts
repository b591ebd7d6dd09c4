import { expect, test } from 'vitest';
import type { AuditRecord, Testimony } from './evidence.ts';
import { assembleTrace } from './trace-request.ts';

const ZERO = Date.parse('2030-01-31T12:00:00Z');

function witness(
  name: string,
  service: string,
  said: Partial<Testimony> = {},
  shard?: string,
): Testimony {
  const listed = { name, service, shard, metricsUrl: null, presence: 'present' } as const;
  return { witness: listed, audits: [], spans: [], messages: [], ...said };
}

function webapi(...changes: Partial<AuditRecord>[]) {
  const audits = changes.map((change) => ({
    ...{ name: 'webapi', level: 30, time: '', msg: '', _startTime: ZERO, timeTotal: 700 },
    ...{ req: { method: 'GET', url: '/a', timers: {} }, res: { statusCode: 200 } },
    ...{ shardsContacted: [], sharksContacted: [], ...change },
  }));
  return witness('webapi-1', 'webapi', { audits });
}

function span(name: string, at: number, durationMs: number, more = {}) {
  return { name, startedAt: ZERO + at, durationMs, requests: 1, ...more };
}

const verdictOf = (...testimonies: Testimony[]) => assembleTrace('id', testimonies)!.verdict;
const lookup = (timeTotal: number) => [
  { call: 'lookup manta', shard: 'shard-1', at: 1, timeTotal },
];

test.each([
  ['shard-1', [2, 690], [3, 688], [4, 686], 'lookup in moray-1'],
  ['shard-1', [2, 690], [3, 688], [680, 5], 'the way from router-1 to shard-1'],
  ['router-1', [2, 690], [680, 10], [681, 5], 'lookup in router-1'],
  ['router-1', [680, 12], [681, 10], [682, 5], 'the way from webapi-1 to router-1'],
])(
  'time is charged to the tier where it starts: %s %j %j %j',
  (culprit, served, called, shard, words) => {
    const timed = ([at, ms]: number[], more = {}) => span('lookup', at!, ms!, more);
    const verdict = verdictOf(
      webapi({ shardsContacted: lookup(695) }),
      witness('router-1', 'electric-moray', {
        spans: [timed(served), timed(called, { peer: 'shard-1' })],
      }),
      witness('moray-1', 'moray', { spans: [timed(shard)] }, 'shard-1'),
    );
    expect(verdict).toMatchObject({
      outcome: 'slow',
      culprit,
      summary: expect.stringContaining(words),
    });
  },
);

test('a shared call is not blamed for what its other requests waited for', () => {
  const verdict = verdictOf(
    webapi({
      shardsContacted: lookup(5),
      sharksContacted: [{ shark: 'mako-1', at: 7, timeTotal: 690 }],
    }),
    witness('router-1', 'electric-moray', { spans: [span('lookup', 2, 5000, { requests: 9 })] }),
  );
  expect(verdict.culprit).toBe('mako-1');
});

test('a read that got round a silent mako names it', () => {
  const sharksContacted = [
    { shark: 'mako-1', at: 1, timeTotal: 699, error: 'no answer' },
    { shark: 'mako-2', at: 601, timeTotal: 90 },
  ];
  expect(
    verdictOf(webapi({ sharksContacted }), witness('mako-1', 'mako', { obstacle: 'is frozen' })),
  ).toMatchObject({
    ...{ outcome: 'slow', culprit: 'mako-1', step: 1 },
    summary: expect.stringContaining('Right now mako-1 is frozen.'),
  });
});

test('a slow client is not taken for a slow mako', () => {
  const sharksContacted = [{ shark: 'mako-1', at: 1, timeTotal: 690 }];
  expect(verdictOf(webapi({ sharksContacted, clientWait: 650 })).culprit).toBe('client');
});

test('of several tries under one id, the last is shown', () => {
  const trace = assembleTrace('id', [
    webapi({ res: { statusCode: 503 } }, { _startTime: ZERO + 1000 }),
    witness('mako-1', 'mako', { spans: [span('get', 5, 1), span('get', 1005, 1)] }),
  ])!;
  expect(trace.request).toMatchObject({ statusCode: 200, earlierTries: 1 });
  expect(trace.steps.map(({ startMs }) => startMs)).toEqual([0, 5]);
});

test('calls alone make a trace, and nothing makes none', () => {
  expect(verdictOf(witness('mako-1', 'mako', { spans: [span('get', 0, 1)] })).outcome).toBe(
    'unfinished',
  );
  expect(assembleTrace('id', [witness('mako-1', 'mako')])).toBeUndefined();
});
