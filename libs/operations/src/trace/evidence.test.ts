import { listen } from '@mobula/runtime';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { hear } from './evidence.ts';

const HOUR_MS = 3_600_000;

test.each([HOUR_MS, -HOUR_MS])('a clock that is %d ms ahead is corrected for', async (skewMs) => {
  const startedAt = Date.now() - 5000;
  const inRing = { name: 'put', startedAt: startedAt + skewMs, durationMs: 700, requests: 1 };
  const onlyInLog = { ...inRing, durationMs: 900 };
  const server = createServer(({ url }, response) => {
    const records = [inRing, onlyInLog].map((span) => ({ span }));
    const spans = { now: Date.now() + skewMs, spans: [inRing] };
    response.end(JSON.stringify(url!.startsWith('/spans') ? spans : { records, isAtEnd: true }));
  });
  onTestFinished(() => void server.close());
  const metricsUrl = `http://127.0.0.1:${await listen(server, '127.0.0.1', 0)}/metrics`;

  const askedAt = Date.now();
  const mako = { name: 'mako-1', service: 'mako', metricsUrl, presence: 'present' } as const;
  const { spans } = await hear(mako, 'id', 'secret');
  expect(spans.map(({ durationMs }) => durationMs)).toEqual([900, 700]);
  for (const span of spans)
    expect(Math.abs(span.startedAt - startedAt)).toBeLessThan(Date.now() - askedAt + 10);
});
