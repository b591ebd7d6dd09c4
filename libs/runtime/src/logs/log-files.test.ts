import fc from 'fast-check';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { historyOnDisk, RecentLines } from './history.ts';
import { LogFiles } from './log-files.ts';
import { type LogPlace, readLog } from './reading.ts';
import { changeState, HOUR_MS, listSegments, segmentPath } from './segments.ts';

const NOON = Date.parse('2030-01-31T12:00:00Z');

function setUp(maxBytes = 1_000_000) {
  const logDir = mkdtempSync(join(tmpdir(), 'logs-'));
  onTestFinished(() => rmSync(logDir, { recursive: true }));
  const state = { now: NOON + 5000, losses: [] as string[] };
  const segments = () => listSegments(logDir, () => true);
  function open() {
    const onLoss = (message: string) => void state.losses.push(message);
    const files = new LogFiles({
      logDir,
      service: 'mako',
      instance: 'm',
      maxBytes,
      onLoss,
      now: () => state.now,
    });
    onTestFinished(() => files.close());
    return files;
  }
  const contents = () =>
    segments().map((segment) => [
      segment.id - NOON,
      segment.state,
      readFileSync(segmentPath(logDir, segment), 'utf8'),
    ]);
  return { logDir, state, segments, open, contents };
}

test('each hour that has lines gets a segment, also if it ends in silence', () => {
  const { logDir, state, open, contents } = setUp();
  const files = open();
  files.write('a\n');
  state.now += HOUR_MS;
  files.tend();
  state.now += HOUR_MS;
  files.write('b\n');
  expect(contents()).toEqual([
    [0, 'sealed', 'a\n'],
    [2 * HOUR_MS, 'open', 'b\n'],
  ]);
  expect(readFileSync(join(logDir, 'm.log'), 'utf8')).toBe('b\n');
});

test('after a crash, half a line is ended and the next is whole', () => {
  const { logDir, state, open, contents } = setUp();
  open().write('a\n');
  appendFileSync(join(logDir, 'm.log'), 'hal');
  state.now += HOUR_MS;
  open().write('b\n');
  expect(contents()).toEqual([
    [0, 'sealed', 'a\nhal\n'],
    [HOUR_MS, 'open', 'b\n'],
  ]);
});

test('a log that was one file is kept', () => {
  const { logDir, open, contents } = setUp();
  writeFileSync(join(logDir, 'm.log'), 'old\n');
  open();
  expect(contents()).toContainEqual([expect.any(Number), 'sealed', 'old\n']);
});

test('at its limit a log gives up what is archived, and says so if it must give up more', () => {
  const { logDir, state, segments, open } = setUp(1600);
  const files = open();
  const write = (count: number) => {
    for (let i = 0; i < count; i++) files.write(`${'x'.repeat(99)}\n`);
    expect(segments().reduce((sum, { size }) => sum + size, 0)).toBeLessThanOrEqual(1600);
  };
  write(10);
  const [oldest, ...others] = segments();
  for (const segment of others.slice(0, 5)) changeState(logDir, segment, 'archived');
  write(11);
  expect([segments()[0]!.id, state.losses]).toEqual([oldest!.id, []]);
  write(1);
  expect(state.losses).toEqual([expect.stringContaining(segmentPath(logDir, oldest!))]);
});

test('a directory that cannot be used is refused at once', () => {
  const { logDir, open } = setUp();
  writeFileSync(join(logDir, 'segments'), '');
  expect(open).toThrow('EEXIST');
});

test('pages in either direction give each matching record once', async () => {
  const sizes = fc.array(fc.oneof(fc.nat(50), fc.nat(200_000)), { maxLength: 25 });
  const property = fc.asyncProperty(
    sizes,
    fc.integer({ min: 1, max: 9 }),
    fc.boolean(),
    async (lengths, limit, isOnDisk) => {
      const { logDir, open } = setUp(16 * 500_000);
      const recent = new RecentLines();
      const [output, history] = isOnDisk
        ? [open(), historyOnDisk(logDir, 'm')]
        : [recent, recent.history];
      const records = lengths.map((length, i) => ({
        i,
        level: 30 + 10 * (length % 2),
        time: '2030',
        msg: 'é'.repeat(length / 2),
      }));
      for (const record of records) output.write(`${JSON.stringify(record)}\nno record\n`);

      for (const direction of ['forward', 'back'] as const) {
        const found: object[] = [];
        let from: LogPlace | undefined = direction === 'forward' ? [0, 0] : undefined;
        for (let isAtEnd = false; !isAtEnd;) {
          const page = await readLog(history, {
            filter: { level: 'warn' },
            direction,
            from,
            limit,
          });
          found.push(...page.records);
          [from, isAtEnd] = [page.next, page.isAtEnd];
        }
        expect(direction === 'back' ? found.reverse() : found).toEqual(
          records.filter(({ level }) => level === 40),
        );
      }
    },
  );
  await fc.assert(property, { seed: 10, numRuns: 20 });
});
