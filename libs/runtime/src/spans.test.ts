import { expect, test } from 'vitest';
import { BufferedLines, createLogger } from './log.ts';
import { SLOW_MS, Spans } from './spans.ts';

function setUp() {
  let text = '';
  const lines = new BufferedLines([{ write: (more) => (text += more) }]);
  const spans = new Spans(createLogger('test', 'info', lines));
  const logged = () => {
    lines.flush();
    return text
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  };
  return { spans, logged };
}

test('a shared call is found under each of its ids, and under no part of one', () => {
  const { spans } = setUp();
  spans.record('one two,three', 'lookup', 'shard-1', performance.now());
  spans.record('twofold', 'batch', undefined, performance.now());
  for (const id of ['one', 'two', 'three'])
    expect(spans.report(id).spans).toMatchObject([
      { name: 'lookup', peer: 'shard-1', requests: 3 },
    ]);
  expect(spans.report('tw').spans).toEqual([]);
  expect(spans.report('').spans).toEqual([]);
});

test.each([
  ['calls', 70_000, ''],
  ['ids', 5000, ' x'.repeat(500)],
])('when it has had too many %s, the ring forgets the oldest', (_what, count, others) => {
  const { spans } = setUp();
  for (let i = 0; i < count; i++)
    spans.record(`id-${i}${others}`, `call-${i}`, undefined, performance.now());
  expect(spans.report('id-0').spans).toEqual([]);
  for (const i of [count - 1, count - 4000])
    expect(spans.report(`id-${i}`).spans).toMatchObject([{ name: `call-${i}` }]);
});

test('only trouble and slowness are logged, and not without limit', () => {
  const { spans, logged } = setUp();
  const soon = performance.now() + 60_000;
  spans.record('quick', 'get', undefined, soon);
  spans.record('absent', 'get', undefined, soon, new Error('no such key'), false);
  spans.record('slow', 'get', undefined, performance.now() - SLOW_MS);
  spans.record('broken', 'get', undefined, soon, new Error('no disk'));
  expect(logged()).toMatchObject([
    { req_id: 'slow' },
    { req_id: 'broken', span: { error: 'no disk' } },
  ]);

  for (let i = 0; i < 5000; i++)
    spans.record('broken', 'get', undefined, soon, new Error('no disk'));
  expect(logged().length).toBeLessThan(5000);
});
