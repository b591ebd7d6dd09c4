import type { Caller } from '@mobula/auth';
import type { IncomingMessage } from 'node:http';

/** What the console knows of a request that it hands to one of the APIs. */
export interface Voucher {
  /** Takes the place of the API's own authentication. */
  identify(): Promise<Caller>;
  /** The account whose bucket an S3 request names. */
  home?: string;
}

/** Kept beside the request rather than in it, so that nothing a client sends can stand for one. */
export const vouchers = new WeakMap<IncomingMessage, Voucher>();
