import { once } from 'node:events';
import { expect, test } from 'vitest';
import { useManta } from './use-manta.ts';

const site = useManta({ shards: 1, makos: 1, settings: { webapi: { maxRequestsInFlight: 2 } } });

test('past the limit a request gets 503, and those under way are not disturbed', async () => {
  const { manta } = site;
  const headers = { expect: '100-continue', 'content-length': 1 };
  const uploads = ['a', 'b'].map((name) => manta.open('PUT', `${manta.stor}/${name}`, headers));
  await Promise.all(uploads.map((upload) => once(upload, 'continue')));

  const refused = await manta.put(`${manta.stor}/c`, 'c');
  expect(refused.status).toBe(503);
  expect(refused.headers).toHaveProperty('retry-after');

  await Promise.all(uploads.map((upload) => once(upload.end('x'), 'response')));
  expect((await manta.get(manta.stor)).names).toEqual(['a', 'b']);
});
