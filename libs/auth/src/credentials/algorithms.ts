import { quote } from '../errors.ts';

export interface Algorithm {
  name: string;
  /** As Node's `asymmetricKeyType` calls it. */
  keyType: 'rsa' | 'ec' | 'ed25519';
  /** Null where the signature scheme does its own hashing. */
  hash: string | null;
}

const ALGORITHMS: readonly Algorithm[] = [
  // ruby-manta signs with nothing else.
  { name: 'rsa-sha1', keyType: 'rsa', hash: 'sha1' },
  { name: 'rsa-sha256', keyType: 'rsa', hash: 'sha256' },
  { name: 'rsa-sha384', keyType: 'rsa', hash: 'sha384' },
  { name: 'rsa-sha512', keyType: 'rsa', hash: 'sha512' },
  { name: 'ecdsa-sha256', keyType: 'ec', hash: 'sha256' },
  { name: 'ecdsa-sha384', keyType: 'ec', hash: 'sha384' },
  { name: 'ecdsa-sha512', keyType: 'ec', hash: 'sha512' },
  { name: 'ed25519-sha512', keyType: 'ed25519', hash: null },
];

export function findAlgorithm(name: string): Algorithm | undefined {
  const wanted = name.toLowerCase();
  return ALGORITHMS.find((algorithm) => algorithm.name === wanted);
}

export function unknownAlgorithm(name: string): string {
  const known = ALGORITHMS.map((algorithm) => algorithm.name).join(', ');
  return `the algorithm ${quote(name)} is not supported; use one of ${known}`;
}
