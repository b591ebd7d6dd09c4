import { LRUCache } from 'lru-cache';
import { type KeyObject, verify } from 'node:crypto';
import { toKeyObject } from '../accounts/public-key.ts';
import type { KeyRecord } from '../accounts/record.ts';
import { AuthError } from '../errors.ts';
import type { SignatureClaim } from './claims.ts';

const MAX_REMEMBERED_BYTES = 4 * 1024 * 1024;
const MAX_PARSED_KEYS = 4096;

/**
 * Checks signatures, and remembers the good ones: stock clients sign only the date, so all their
 * requests of one second carry the same signature. What is remembered is arithmetic, which stays
 * true. Whether the key is still trusted and the date still recent is asked anew each time.
 */
export class Verifier {
  private readonly verified = new LRUCache<string, true>({
    maxSize: MAX_REMEMBERED_BYTES,
    sizeCalculation: (_, fact) => fact.length,
  });
  private readonly keyObjects = new LRUCache<string, KeyObject>({
    max: MAX_PARSED_KEYS,
    memoMethod: toKeyObject,
  });

  verify(key: KeyRecord, { algorithm, signature, text }: SignatureClaim): void {
    // The length marks where the signature ends, whatever characters it holds.
    const fact = `${key.sha256} ${algorithm.name} ${signature.length} ${signature}${text}`;
    if (this.verified.get(fact)) return;

    const keyObject = this.keyObjects.memo(key.key);
    if (keyObject.asymmetricKeyType !== algorithm.keyType) {
      throw new AuthError(
        'InvalidSignature',
        `the key ${key.fingerprint} is not of the kind that makes ${algorithm.name} signatures`,
      );
    }
    const data = Buffer.from(text, 'latin1');
    if (!verify(algorithm.hash, data, keyObject, Buffer.from(signature, 'base64'))) {
      throw new AuthError(
        'InvalidSignature',
        `the signature is not that of the key ${key.fingerprint} over ${JSON.stringify(text)}`,
      );
    }
    this.verified.set(fact, true);
  }
}
