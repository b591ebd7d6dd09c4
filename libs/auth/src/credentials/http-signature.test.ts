import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AuthError } from '../errors.ts';
import { readHttpSignature } from './http-signature.ts';

const DATE = 'Thu, 31 Jan 2030 09:30:00 GMT';
const NOW = Date.parse(DATE);
const BASE = 'keyId="/alice/keys/aa:bb",algorithm="rsa-sha256",signature="c2ln"';

function read(parameters: string, headers: object = {}, nowMs = NOW) {
  const request = { method: 'PUT', url: '/a%20b?x=1', headers: { date: DATE, ...headers } };
  return readHttpSignature(request, parameters, nowMs);
}

test('the date is what is signed by default, or x-date if it was sent', () => {
  expect(read(BASE).text).toBe(`date: ${DATE}`);
  expect(read(BASE, { date: 'anything', 'x-date': DATE }).text).toBe(`x-date: ${DATE}`);
});

test('listed headers are signed in their order', () => {
  expect(read(`${BASE}, headers="(request-target) Host date"`, { host: 'h:1' }).text).toBe(
    `(request-target): put /a%20b?x=1\nhost: h:1\ndate: ${DATE}`,
  );
});

test.each([
  ['/alice/keys/SHA256:a/b+c', { account: 'alice', fingerprint: 'SHA256:a/b+c' }],
  ['/alice/bob/keys/aa:bb', { account: 'alice', user: 'bob', fingerprint: 'aa:bb' }],
  ['/alice/keys/keys/aa:bb', { account: 'alice', user: 'keys', fingerprint: 'aa:bb' }],
])('the keyId %s', (keyId, parts) => {
  expect(read(BASE.replace('/alice/keys/aa:bb', keyId)).keyId).toEqual(parts);
});

test('the clock may be 300 seconds out, either way', () => {
  for (const sign of [1, -1]) {
    expect(read(BASE, {}, NOW + sign * 300_000).signature).toBe('c2ln');
    expect(() => read(BASE, {}, NOW + sign * 300_001)).toThrow('check your clock');
  }
});

test.each([
  ['', {}, 'has no keyId'],
  [BASE.replace('rsa', 'hmac'), {}, '"hmac-sha256" is not supported'],
  [`${BASE},keyid="/eve/keys/cc"`, {}, 'twice'],
  [`${BASE} junk`, {}, 'name="value" pairs'],
  [`${BASE},headers="host"`, { host: 'h' }, 'the date header must be among'],
  [`${BASE},headers="date"`, { 'x-date': DATE }, 'the x-date header must be among'],
  [`${BASE},headers="date constructor"`, {}, 'was not sent'],
  [`${BASE},headers="${'date '.repeat(65)}"`, {}, 'at most 64'],
  [BASE, { date: undefined }, 'was not sent'],
  [BASE, { date: 'soon' }, 'is not a date'],
  [BASE.replace('/alice', 'alice'), {}, 'is neither'],
])('%#: the refusal says why', (parameters, headers, reason) => {
  expect(() => read(parameters, headers)).toThrow(reason);
});

test('a mangled header is read or refused, and nothing else', () => {
  fc.assert(
    fc.property(fc.nat(BASE.length), fc.nat(9), fc.string(), (at, removed, inserted) => {
      try {
        read(BASE.slice(0, at) + inserted + BASE.slice(at + removed));
      } catch (error) {
        expect(error).toBeInstanceOf(AuthError);
      }
    }),
    { seed: 4, numRuns: 1000 },
  );
});
