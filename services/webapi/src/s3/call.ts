import type { Access, Account, Auth, Caller } from '@mobula/auth';
import {
  type Bucket,
  BucketName,
  type BucketObjectName,
  isBucketName,
  noSuchBucket,
  type Store,
  StoreError,
} from '@mobula/store';
import type { OutgoingHttpHeaders } from 'node:http';
import type * as z from 'zod';
import type { Backend } from '../backend.ts';
import type { Settings } from '../config.ts';
import { BucketRights } from '../http/bucket-rights.ts';
import { accessTo } from '../http/caller.ts';
import type { Exchange } from '../http/exchange.ts';
import type { Body } from './body/body.ts';
import { accessDenied, invalidArgument } from './errors.ts';
import type { Target } from './request.ts';
import { parseXml, renderXml, type Xml } from './xml.ts';

const LISTING_PARAMETERS = ['prefix', 'delimiter', 'max-keys'];
const MAX_XML_BYTES = 256 * 1024;
/** After a body that took longer to come, the bucket's settings are read again. */
const SLOW_BODY_MS = 500;

/** Where a request's options are: its headers, or a form's fields. Names are in lower case. */
export type Options = ReadonlyMap<string, string>;

/** An S3 request whose caller is known. */
export class S3Call {
  readonly store: Store;
  readonly auth: Auth;
  readonly settings: Settings;
  private readonly opened: OpenBucket[] = [];

  constructor(
    readonly backend: Backend,
    readonly exchange: Exchange,
    readonly target: Target,
    readonly options: Options,
    readonly body: Body,
    readonly caller: Caller,
    /** Where a bucket's name is looked up first. */
    readonly home = caller.account,
  ) {
    ({ store: this.store, auth: this.auth, settings: this.settings } = backend);
  }

  get query(): ReadonlyMap<string, string> {
    return this.target.query;
  }

  /** A query parameter that counts something. */
  count(name: string, fallback: number): number {
    const text = this.query.get(name);
    if (!text) return fallback;
    if (/^\d{1,10}$/.test(text)) return Number(text);
    throw invalidArgument(`${name} must be a whole number, not ${JSON.stringify(text)}`);
  }

  async readXml<Schema extends z.ZodType>(
    root: string,
    schema: Schema,
    maxBytes = MAX_XML_BYTES,
  ): Promise<z.output<Schema>> {
    const startedAt = performance.now();
    const body = await this.body.readAll(maxBytes);
    for (const { name } of performance.now() - startedAt > SLOW_BODY_MS ? this.opened : []) {
      const record = await this.store.buckets.find(name, this.exchange);
      if (!record) throw noSuchBucket(name);
      name.review?.(record);
    }
    return parseXml(body, root, schema);
  }

  replyXml(root: string, content: Xml, headers: OutgoingHttpHeaders = {}, status = 200): void {
    const described = { ...headers, 'Content-Type': 'application/xml' };
    this.exchange.reply(status, described, renderXml(root, content));
  }

  requireAccount(): Account {
    if (this.caller.account) return this.caller.account;
    throw accessDenied('this request must be signed');
  }

  /** The bucket of that name at `home`, or else the one that holds the name globally. */
  async openBucket(
    name: string,
    expectedOwnerOption = 'x-amz-expected-bucket-owner',
  ): Promise<OpenBucket> {
    const [owner, record] = await findBucket(this.backend, this.exchange, name, this.home);
    const expected = this.options.get(expectedOwnerOption);
    if (expected !== undefined && expected !== owner.uuid && expected !== owner.login) {
      throw accessDenied(`bucket ${name} does not belong to ${expected}`);
    }
    const access = await accessTo(this.backend, this.exchange, this.caller, owner);
    const bucket = new OpenBucket(this, owner, name, record, access);
    this.opened.push(bucket);
    return bucket;
  }
}

export async function findBucket(
  { store, auth }: Backend,
  exchange: Exchange,
  name: string,
  account: Account | undefined,
): Promise<[Account, Bucket]> {
  if (isBucketName(name)) {
    const own = account && (await store.buckets.find(new BucketName(account, name), exchange));
    if (account && own) return [account, own];
    const [claim, record] = (await store.buckets.findGlobal(name, exchange)) ?? [];
    const owner = claim && (await auth.findAccount(claim.ownerLogin));
    if (owner && record) return [owner, record];
  }
  throw new StoreError('NoSuchBucket', `bucket ${name} was not found`);
}

/** A bucket as one request found it, with what the caller may do there. */
export class OpenBucket extends BucketRights {
  constructor(
    private readonly call: S3Call,
    readonly owner: Account,
    name: string,
    record: Bucket,
    access: Access,
  ) {
    super(owner, name, record, access, (key) => {
      const option = key.slice('s3:'.length);
      if (option.startsWith('x-amz-')) return call.options.get(option);
      return LISTING_PARAMETERS.includes(option) ? call.query.get(option) : undefined;
    });
  }

  object(key: string): BucketObjectName {
    return this.call.store.bucketObjects.name(this.name, key);
  }
}

export type BucketHandler = (call: S3Call, bucket: OpenBucket) => Promise<void> | void;
export type ObjectHandler = (
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
) => Promise<void>;
