import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { type Body, CheckedBody } from './checked-body.ts';

const MD5_OF_ABC = 'kAFQmDzST7DWlj99KOF/cg==';

async function drain(body: Readable, declared: Partial<Body> = {}) {
  const checked = new CheckedBody({ body, maxSize: 10, ...declared });
  try {
    while (await checked.next());
    return [checked.size, checked.md5];
  } finally {
    await checked.release();
  }
}

const abc = () => Readable.from([Buffer.from('a'), Buffer.from('bc')]);

test.each([{}, { size: 3, maxSize: 3, md5: MD5_OF_ABC }])(
  'a body passes as %j',
  async (declared) => {
    expect(await drain(abc(), declared)).toEqual([3, MD5_OF_ABC]);
  },
);

test.each([
  [{ md5: '1B2M2Y8AsgTpgAmY7PhCfg==' }, 'BadDigest'],
  [{ size: 4 }, 'IncompleteBody'],
  [{ size: 2 }, 'TooLarge'],
  [{ size: 11 }, 'TooLarge'],
  [{ maxSize: 2 }, 'TooLarge'],
])('a body that is not %j is %s', async (declared, code) => {
  await expect(drain(abc(), declared)).rejects.toMatchObject({ code });
});

test('a refused body is not destroyed', async () => {
  const body = abc();
  await expect(drain(body, { maxSize: 0 })).rejects.toThrow();
  expect(body.destroyed).toBe(false);
});

test("the body's own error is passed on unchanged", async () => {
  const error = new Error('reset');
  const body: Readable = new Readable({ read: () => void body.destroy(error) });
  await expect(drain(body)).rejects.toBe(error);
});
