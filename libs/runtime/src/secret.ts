import { timingSafeEqual } from 'node:crypto';

/** The `Authorization` value with which one instance proves itself to another. */
export function bearer(secret: string): string {
  return `Bearer ${secret}`;
}

/** Returns a constant-time test of whether an `Authorization` value carries the cluster secret. */
export function secretChecker(secret: string): (authorization: string | undefined) => boolean {
  const expected = Buffer.from(bearer(secret));
  return (authorization = '') => {
    const offered = Buffer.from(authorization);
    return offered.length === expected.length && timingSafeEqual(offered, expected);
  };
}
