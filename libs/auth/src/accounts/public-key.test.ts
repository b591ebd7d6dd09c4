import fc from 'fast-check';
import { generateKeyPairSync, type KeyObject } from 'node:crypto';
import sshpk from 'sshpk';
import { describe, expect, test } from 'vitest';
import { ManagementError } from '../errors.ts';
import { parsePublicKey, toKeyObject } from './public-key.ts';

const PAIRS = {
  rsa: generateKeyPairSync('rsa', { modulusLength: 2048 }),
  p256: generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  p384: generateKeyPairSync('ec', { namedCurve: 'P-384' }),
  p521: generateKeyPairSync('ec', { namedCurve: 'P-521' }),
  ed25519: generateKeyPairSync('ed25519'),
};

const pemOf = (key: KeyObject) => String(key.export({ type: 'spki', format: 'pem' }));
const fold = (text: string) => text.replaceAll(/(.{64})/g, '$1\n');

function openSshOf(key: KeyObject) {
  const [type, base64] = sshpk.parseKey(pemOf(key), 'pem').toString('ssh').split(' ');
  return { type: type!, base64: base64! };
}

describe.each(Object.entries(PAIRS))('%s', (_, { publicKey, privateKey }) => {
  const { type, base64 } = openSshOf(publicKey);
  const rfc4716 = (headers: string) =>
    `---- BEGIN SSH2 PUBLIC KEY ----\n${headers}${fold(base64)}\n---- END SSH2 PUBLIC KEY ----\n`;

  test.each([
    ['OpenSSH', `${type} ${base64}`, ''],
    ['OpenSSH with a comment', `${type} ${base64} José's laptop\n`, "José's laptop"],
    ['a comment that looks alarming', `${type} ${base64} my private key`, 'my private key'],
    ['OpenSSH folded by mail', `${type}\n${fold(base64)} me@host`, 'me@host'],
    ['a control character in the comment', `${type}\t${base64} a\u001b[2Jb`, 'a [2Jb'],
    ['a line of comment first', `# work\n\n  ${type} ${base64}`, ''],
    ['RFC 4716', rfc4716(''), ''],
    ['PuTTY', rfc4716('Comment: "rsa-key-\\\n20300131"\nx-note: y\n'), 'rsa-key-20300131'],
    ['PEM', pemOf(publicKey), ''],
    ['PEM under a title', `My key\n${pemOf(publicKey)}`, ''],
  ])('%s, also with CRLF and a BOM', (_, text, name) => {
    for (const saved of [text, `\ufeff${text.replaceAll('\n', '\r\n')}`]) {
      const parsed = parsePublicKey(saved);
      expect(parsed).toMatchObject({ key: `${type} ${base64}`, name });
      expect(toKeyObject(parsed.key).equals(publicKey)).toBe(true);
    }
  });

  test('its private half is refused, in every form', () => {
    const pem = String(privateKey.export({ type: 'pkcs8', format: 'pem' }));
    const parsed = sshpk.parsePrivateKey(pem, 'pem');
    const ppk = `PuTTY-User-Key-File-3: ${type}\nEncryption: none\n`;
    for (const text of [pem, parsed.toString('openssh'), ppk, pemOf(publicKey) + pem]) {
      expect(() => parsePublicKey(text)).toThrow('that is a private key');
    }
    const blob = parsed.toBuffer('rfc4253', {}).toString('base64');
    expect(() => parsePublicKey(`${type} ${blob}`)).toThrow(ManagementError);
  });

  test('a key cut short anywhere is refused', () => {
    for (let length = 0; length < base64.replace(/=+$/, '').length; length++) {
      expect(() => parsePublicKey(`${type} ${base64.slice(0, length)}`)).toThrow(ManagementError);
    }
  });

  test('a damaged key is either refused or usable', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 255 }), (place, flip) => {
        const blob = Buffer.from(base64, 'base64');
        blob[place % blob.length]! ^= flip;
        let parsed;
        try {
          parsed = parsePublicKey(`${type} ${blob.toString('base64')}`);
        } catch (error) {
          expect(error).toBeInstanceOf(ManagementError);
          return;
        }
        expect(toKeyObject(parsed.key).type).toBe('public');
      }),
      { seed: 4, numRuns: 100 },
    );
  });
});

test('PKCS #1 is PEM too', () => {
  const { publicKey } = PAIRS.rsa;
  const pkcs1 = String(publicKey.export({ type: 'pkcs1', format: 'pem' }));
  expect(parsePublicKey(pkcs1)).toEqual(parsePublicKey(pemOf(publicKey)));
});

test.each([
  ['', 'not a public key'],
  ['hunter2', 'not a public key'],
  ['x'.repeat(20_000), 'at most 16384 characters'],
  [pemOf(PAIRS.rsa.publicKey) + pemOf(PAIRS.p256.publicKey), 'that is 2 keys'],
  ['-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----', 'holds no public key'],
  [pemOf(generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey), 'bits, not 1024'],
  [pemOf(generateKeyPairSync('x25519').publicKey), 'Ed25519'],
])('%#: the refusal says why', (text, reason) => {
  expect(() => parsePublicKey(text)).toThrow(reason);
});
