/**
 * An access key's id spells out its account's login, so finding a key takes no index and adding one
 * is a single write. Its secret is derived from the id and the cluster's secret, so the metadata and
 * its backups hold no secrets.
 */
import { createHmac, randomBytes } from 'node:crypto';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const PREFIX = 'MK';
const RANDOM_BYTES = 10;
const ID = new RegExp(`^${PREFIX}[A-Z2-7]{20,120}$`);
const SECRET_LENGTH = 40;

/** In base 32, since tools expect capitals and digits. */
export function newAccessKeyId(login: string): string {
  const bytes = Buffer.concat([randomBytes(RANDOM_BYTES), Buffer.from(login)]);
  return (
    PREFIX +
    regroup([...bytes], 8, 5)
      .map((digit) => ALPHABET.charAt(digit))
      .join('')
  );
}

export function loginIn(id: string): string | undefined {
  if (!ID.test(id)) return undefined;
  const digits = Array.from(id.slice(PREFIX.length), (letter) => ALPHABET.indexOf(letter));
  const bytes = regroup(digits, 5, 8).slice(RANDOM_BYTES, Math.floor((digits.length * 5) / 8));
  return Buffer.from(bytes).toString();
}

export class AccessKeySecrets {
  constructor(private readonly clusterSecret: string) {}

  of(id: string): string {
    const hmac = createHmac('sha256', this.clusterSecret).update(`access key ${id}`);
    // A leading dash or a slash would trip up shells and URLs.
    return hmac.digest('hex').slice(0, SECRET_LENGTH);
  }
}

/** Recuts digits of `from` bits into digits of `to` bits, padding the last with zeros. */
function regroup(digits: number[], from: number, to: number): number[] {
  const result: number[] = [];
  let [held, bits] = [0, 0];
  for (const digit of digits) {
    [held, bits] = [((held & ((1 << bits) - 1)) << from) | digit, bits + from];
    for (; bits >= to; bits -= to) result.push((held >> (bits - to)) & ((1 << to) - 1));
  }
  return bits > 0 ? [...result, (held << (to - bits)) & ((1 << to) - 1)] : result;
}
