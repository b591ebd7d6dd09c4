import type { Access, Account, Auth, BucketRequest, Caller, S3Action } from '@mobula/auth';
import {
  type Bucket,
  BucketName,
  type BucketObjectName,
  isBucketName,
  type Store,
  StoreError,
} from '@mobula/store';
import type { OutgoingHttpHeaders } from 'node:http';
import type { z } from 'zod';
import type { Backend } from '../backend.ts';
import type { Settings } from '../config.ts';
import { accessTo } from '../http/caller.ts';
import type { Exchange } from '../http/exchange.ts';
import type { Body } from './body/body.ts';
import { accessDenied, invalidArgument } from './errors.ts';
import type { Target } from './request.ts';
import { parseXml, renderXml, type Xml } from './xml.ts';

const MAX_XML_BYTES = 256 * 1024;

/** Where a request's options are: its headers, or a form's fields. Names are in lower case. */
export type Options = ReadonlyMap<string, string>;

/** An S3 request whose caller is known. */
export class S3Call {
  readonly store: Store;
  readonly auth: Auth;
  readonly settings: Settings;

  constructor(
    readonly backend: Backend,
    readonly exchange: Exchange,
    readonly target: Target,
    readonly options: Options,
    readonly body: Body,
    readonly caller: Caller,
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
    return parseXml(await this.body.readAll(maxBytes), root, schema);
  }

  replyXml(root: string, content: Xml, headers: OutgoingHttpHeaders = {}, status = 200): void {
    const described = { ...headers, 'Content-Type': 'application/xml' };
    this.exchange.reply(status, described, renderXml(root, content));
  }

  requireAccount(): Account {
    if (this.caller.account) return this.caller.account;
    throw accessDenied('this request must be signed');
  }

  /** The caller's own bucket of that name, or else the one that holds the name globally. */
  async openBucket(
    name: string,
    expectedOwnerOption = 'x-amz-expected-bucket-owner',
  ): Promise<OpenBucket> {
    const [owner, record] = await findBucket(
      this.backend,
      this.exchange,
      name,
      this.caller.account,
    );
    const expected = this.options.get(expectedOwnerOption);
    if (expected !== undefined && expected !== owner.uuid && expected !== owner.login) {
      throw accessDenied(`bucket ${name} does not belong to ${expected}`);
    }
    const access = await accessTo(this.backend, this.exchange, this.caller, owner);
    return new OpenBucket(this, owner, new BucketName(owner, name), record, access);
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

type Subject = Pick<BucketRequest, 'key' | 'object' | 'overwrite' | 'context'>;

/** A bucket as one request found it, with what the caller may do there. */
export class OpenBucket {
  constructor(
    private readonly call: S3Call,
    readonly owner: Account,
    readonly name: BucketName,
    readonly record: Bucket,
    private readonly access: Access,
  ) {}

  object(key: string): BucketObjectName {
    return this.call.store.bucketObjects.name(this.name, key);
  }

  authorize(action: S3Action, subject: Subject = {}): void {
    this.access.checkBucket(this.requestFor(action, subject));
  }

  allows(action: S3Action, subject: Subject = {}): boolean {
    return this.access.allowsBucket(this.requestFor(action, subject));
  }

  private requestFor(action: S3Action, subject: Subject): BucketRequest {
    const { options, query } = this.call;
    const context = (key: string) => {
      const name = key.slice('s3:'.length);
      const sent = name.startsWith('x-amz-')
        ? options.get(name)
        : query.get(name.replace('versionid', 'versionId'));
      return subject.context?.(key) ?? sent;
    };
    return { ...subject, action, bucket: this.name.name, sharing: this.record, context };
  }
}

export type BucketHandler = (call: S3Call, bucket: OpenBucket) => Promise<void> | void;
export type ObjectHandler = (
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
) => Promise<void>;
