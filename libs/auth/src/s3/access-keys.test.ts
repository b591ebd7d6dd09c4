import fc from 'fast-check';
import { test } from 'vitest';
import { loginIn, newAccessKeyId } from './access-keys.ts';

test('an id names its account, within the 128 capitals and digits that tools accept', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[a-zA-Z][\w.@-]{1,63}$/, { size: 'max' }), (login) => {
      const id = newAccessKeyId(login);
      return /^[A-Z\d]{16,128}$/.test(id) && loginIn(id) === login;
    }),
    { seed: 1 },
  );
});
