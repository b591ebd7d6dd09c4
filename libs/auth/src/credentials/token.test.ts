import fc from 'fast-check';
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { Tokens } from './token.ts';

const tokens = new Tokens('the secret of this cluster');
const claims = {
  keyId: { account: 'alice', user: 'bob', fingerprint: 'aa:bb' },
  uuid: randomUUID(),
  roles: { uuids: [randomUUID()] },
  expiresAtMs: 1000,
};
const token = tokens.issue(claims);

test('a token holds until it expires, in its own cluster only', () => {
  expect(tokens.open(token, 999)).toEqual(claims);
  expect(() => tokens.open(token, 1000)).toThrow('has expired');
  expect(() => new Tokens('the secret of another').open(token, 0)).toThrow('not issued');
});

test('no edit of a token passes', () => {
  const edits = [fc.nat(token.length), fc.nat(3), fc.string({ maxLength: 3 })] as const;
  fc.assert(
    fc.property(...edits, (at, removed, inserted) => {
      const edited = token.slice(0, at) + inserted + token.slice(at + removed);
      fc.pre(edited !== token);
      expect(() => tokens.open(edited, 0)).toThrow('not issued');
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test('a token too long to be sent is never issued', () => {
  const uuids = Array.from({ length: 200 }, () => randomUUID());
  expect(() => tokens.issue({ ...claims, roles: { uuids } })).toThrow('name fewer');
});
