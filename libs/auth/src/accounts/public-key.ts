import { createPublicKey, type KeyObject } from 'node:crypto';
import sshpk from 'sshpk';
import { ManagementError } from '../errors.ts';
import type { KeyRecord } from './record.ts';

const MAX_KEY_TEXT_LENGTH = 16 * 1024;
const MAX_KEY_NAME_LENGTH = 128;
const MAX_FOLDED_LINES = 40;
const MIN_RSA_BITS = 2048;
const MAX_RSA_BITS = 8192;

const PRIVATE_MARKS = /PRIVATE KEY(?: BLOCK)? ?-|PuTTY-User-Key-File/;
const FORMS = 'give it in OpenSSH (id_rsa.pub), RFC 4716 (PuTTY) or PEM form';

export type PublicKey = Omit<KeyRecord, 'createdAt'>;

/**
 * Reads one public key as people save or paste it; its comment becomes its name. No error repeats
 * any of the text, which may be a secret given by mistake.
 */
export function parsePublicKey(input: string): PublicKey {
  if (PRIVATE_MARKS.test(input)) refusePrivateKey();
  if (input.length > MAX_KEY_TEXT_LENGTH) {
    refuse(`a public key has at most ${MAX_KEY_TEXT_LENGTH} characters, not ${input.length}`);
  }
  const lines = input
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
  const { key, comment } = decode(lines);
  checkStrength(key);

  key.comment = '';
  const text = key.toString('ssh').trim();
  // sshpk checks the encoding only; OpenSSL also knows whether a point lies on its curve.
  if (!attempt(() => toKeyObject(text))) refuseDamaged();
  return {
    fingerprint: key.fingerprint('md5').toString('hex'),
    sha256: key.fingerprint('sha256').toString(),
    name: tidyKeyName(comment),
    key: text,
  };
}

export function toKeyObject(openSshKey: string): KeyObject {
  return createPublicKey(sshpk.parseKey(openSshKey, 'ssh').toString('pkcs8'));
}

/** A name is only a label, so it is made printable and short instead of being refused. */
export function tidyKeyName(name: string): string {
  const printable = name.replaceAll(/[\p{Cc}\p{Cs}]/gu, ' ').trim();
  return Array.from(printable).slice(0, MAX_KEY_NAME_LENGTH).join('');
}

interface Decoded {
  key: sshpk.Key;
  comment: string;
}

const OPENSSH_START = /^(?:ssh|ecdsa|sk)-[\w.@-]+(?:\s+AAAA|$)/;

function decode(lines: string[]): Decoded {
  const starts = lines.filter((line) => /^-+ ?BEGIN /.test(line) || OPENSSH_START.test(line));
  const [start] = starts;
  if (start === undefined) refuse(`that is not a public key; ${FORMS}`);
  if (starts.length > 1) refuse(`that is ${starts.length} keys; add them one at a time`);

  const rest = lines.slice(lines.indexOf(start));
  if (OPENSSH_START.test(start)) return decodeOpenSsh(rest);
  if (start.includes('SSH2 PUBLIC KEY')) return decodeRfc4716(rest);
  if (!start.includes('PUBLIC KEY')) refuse(`that PEM file holds no public key; ${FORMS}`);
  const key = attempt(() => sshpk.parseKey(rest.join('\n'), 'pem')) ?? refuseDamaged();
  return { key, comment: '' };
}

/** Mail and terminals fold long lines, so the base64 runs on until it makes a whole key. */
function decodeOpenSsh(lines: string[]): Decoded {
  const [, ...words] = lines.join(' ').split(/\s+/);
  for (let count = 1; count <= Math.min(lines.length, MAX_FOLDED_LINES); count++) {
    const key = parseBlob(words.slice(0, count));
    if (key) return { key, comment: words.slice(count).join(' ') };
  }
  refuseDamaged();
}

function decodeRfc4716(lines: string[]): Decoded {
  const unfolded = lines.slice(1).join('\n').replaceAll('\\\n', '').split('\n');
  const end = unfolded.findIndex((line) => line.includes('END SSH2 PUBLIC KEY'));
  const inside = end < 0 ? [] : unfolded.slice(0, end);
  const commentLine = inside.find((line) => /^comment:/i.test(line)) ?? '';
  return {
    key: parseBlob(inside.filter((line) => !line.includes(':'))) ?? refuseDamaged(),
    comment: commentLine.replace(/^comment:\s*/i, '').replace(/^"(.*)"$/, '$1'),
  };
}

function parseBlob(base64: string[]): sshpk.Key | undefined {
  const blob = Buffer.from(base64.join(''), 'base64');
  const key = attempt(() => sshpk.parseKey(blob, 'rfc4253'));
  // sshpk accepts a blob that is cut short, and takes the public half of a private one.
  return attempt(() => key?.toBuffer('rfc4253').equals(blob)) ? key : undefined;
}

function checkStrength({ type, size }: sshpk.Key): void {
  const wayOut = 'make a new one with: ssh-keygen -t ed25519';
  if (!['rsa', 'ecdsa', 'ed25519'].includes(type)) {
    refuse(`${type} keys are not supported, only RSA, ECDSA and Ed25519; ${wayOut}`);
  }
  if (type === 'rsa' && (size < MIN_RSA_BITS || size > MAX_RSA_BITS)) {
    refuse(`an RSA key needs ${MIN_RSA_BITS} to ${MAX_RSA_BITS} bits, not ${size}; ${wayOut}`);
  }
}

/** Drops the parser's own error, which can quote its input. */
function attempt<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

function refuseDamaged(): never {
  refuse('the public key is damaged, cut short, or not RSA, ECDSA or Ed25519; copy it again');
}

function refusePrivateKey(): never {
  refuse(
    'that is a private key, which must stay with you; give its public half, ' +
      'the .pub file or the output of: ssh-keygen -y -f KEY',
  );
}

function refuse(message: string): never {
  throw new ManagementError('InvalidArgument', message);
}
