import fc from 'fast-check';
import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { HmacKey } from './hmac-key.ts';

test("agrees with OpenSSL's, also when a key is used again", () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 64 }),
      fc.array(fc.string({ unit: 'binary' })),
      (bytes, texts) => {
        const key = new HmacKey(Buffer.from(bytes));
        for (const text of texts)
          expect(key.sign(text)).toBe(createHmac('sha256', bytes).update(text).digest('hex'));
      },
    ),
    { seed: 1 },
  );
});
