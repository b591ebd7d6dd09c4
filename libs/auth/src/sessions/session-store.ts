/**
 * A session's secret is `<holder>.<random>`, and its row's key `<account>/<holder>.<hash of the secret>`.
 * So the metadata holds nothing that signs anyone in; a session needs no shard but its account's; and
 * one holder's rows lie together, where each new one clears away those that have expired.
 */
import { type BucketConfig, isMorayError, type MorayClient } from '@mobula/moray-client';
import { checkFormat } from '@mobula/runtime';
import { hash, randomBytes } from 'node:crypto';
import { isName } from '../accounts/names.ts';
import type { KeyId } from '../credentials/claims.ts';

const BUCKET = 'mobula_sessions';
const BUCKET_CONFIG: BucketConfig = { index: {}, options: { version: 1, routing: 'parent' } };
const RECORD_VERSION = 1;
export const SESSION_TABLE = { name: BUCKET, config: BUCKET_CONFIG, recordVersion: RECORD_VERSION };

/** For an account, and for each subuser. One more ends the one that would have expired first. */
const MAX_PER_HOLDER = 100;
const RANDOM_BYTES = 24;
const SECRET = /^([\w-]{1,200})\.[\w-]{32}$/;

/** Someone who proved that they hold a key, and who is trusted only while that key lasts. */
export interface Proof {
  keyId: KeyId;
  /** Of the subuser, or else the account: a later namesake must inherit nothing. */
  uuid: string;
  expiresAtMs: number;
}

/** A `code` can only be exchanged for a `session`, and only once. */
type Kind = 'code' | 'session';

type SessionRecord = Proof & { v: number; kind: Kind };

export class SessionStore {
  constructor(private readonly moray: MorayClient) {}

  async setUp(): Promise<void> {
    await this.moray.putBucket(BUCKET, BUCKET_CONFIG);
  }

  /** Returns the secret. */
  async add(kind: Kind, proof: Proof): Promise<string> {
    const { account, user = '' } = proof.keyId;
    const holder = Buffer.from(`${account}/${user}`).toString('base64url');
    await this.makeRoom(account, holder);

    const secret = `${holder}.${randomBytes(RANDOM_BYTES).toString('base64url')}`;
    const record: SessionRecord = { ...proof, v: RECORD_VERSION, kind };
    await this.moray.putObject(BUCKET, keyOf(account, holder, secret), record, { etag: null });
    return secret;
  }

  async find(kind: Kind, secret: string): Promise<(Proof & { key: string }) | undefined> {
    const [, holder = ''] = SECRET.exec(secret) ?? [];
    const [account = ''] = Buffer.from(holder, 'base64url').toString().split('/');
    if (!isName(account)) return undefined;
    const key = keyOf(account, holder, secret);
    const record = (await this.moray.lookup<SessionRecord>(BUCKET, key))?.value;
    if (!record) return undefined;
    checkFormat('a session', record.v, RECORD_VERSION);
    const { keyId, uuid, expiresAtMs } = record;
    const isGood = record.kind === kind && expiresAtMs > Date.now();
    return isGood ? { key, keyId, uuid, expiresAtMs } : undefined;
  }

  /** Finds and removes. Of several callers at once, only one gets it. */
  async take(kind: Kind, secret: string): Promise<Proof | undefined> {
    const found = await this.find(kind, secret);
    return found && (await this.remove(found.key)) ? found : undefined;
  }

  private async makeRoom(account: string, holder: string): Promise<void> {
    const range = {
      prefix: `${account}/${holder}.`,
      limit: 2 * MAX_PER_HOLDER,
      fields: ['expiresAtMs'],
    };
    const rows = await this.moray.scan<Proof>(BUCKET, range, { hashkey: account });
    const unwanted = rows
      .flatMap((row) => ('group' in row ? [] : row))
      .sort((a, b) => b.value.expiresAtMs - a.value.expiresAtMs)
      .filter(({ value }, rank) => rank >= MAX_PER_HOLDER - 1 || value.expiresAtMs <= Date.now());
    await Promise.all(unwanted.map(({ key }) => this.remove(key)));
  }

  /** False if it was gone already. */
  private async remove(key: string): Promise<boolean> {
    try {
      await this.moray.delObject(BUCKET, key);
      return true;
    } catch (error) {
      if (isMorayError(error, 'ObjectNotFoundError')) return false;
      throw error;
    }
  }
}

function keyOf(account: string, holder: string, secret: string): string {
  return `${account}/${holder}.${hash('sha256', secret)}`;
}
