import { StoreError } from '../errors.ts';

const MAX_OBJECT_NAME_BYTES = 1024;

const LABEL = '[a-z0-9]([a-z0-9-]*[a-z0-9])?';
const BUCKET_NAME = new RegExp(`^(?=.{3,63}$)${LABEL}(\\.${LABEL})*$`);
const LIKE_AN_ADDRESS = /^\d{1,3}(\.\d{1,3}){3}$/;

export function isBucketName(name: string): boolean {
  return BUCKET_NAME.test(name) && !LIKE_AN_ADDRESS.test(name);
}

export function checkBucketName(name: string): void {
  if (isBucketName(name)) return;
  throw new StoreError(
    'InvalidBucketName',
    `${JSON.stringify(name)} is not a bucket name: use 3 to 63 lower-case letters, digits, inner ` +
      'hyphens and dots, not in the form of an IP address',
  );
}

export function isObjectName(name: string): boolean {
  return faultIn(name) === undefined;
}

export function checkObjectName(name: string): void {
  const fault = faultIn(name);
  if (fault !== undefined) throw new StoreError('InvalidObjectName', `an object's name ${fault}`);
}

/** Apart from this, a name is opaque: slashes and dots mean nothing. */
function faultIn(name: string): string | undefined {
  const size = Buffer.byteLength(name);
  if (size === 0 || size > MAX_OBJECT_NAME_BYTES)
    return `has 1 to ${MAX_OBJECT_NAME_BYTES} bytes, not ${size}`;
  return /[\0\p{Surrogate}]/u.test(name) ? 'cannot hold NUL or broken Unicode' : undefined;
}
