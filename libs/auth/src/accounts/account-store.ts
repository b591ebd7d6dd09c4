import { type BucketConfig, filters, type Found, type MorayClient } from '@mobula/moray-client';
import { checkFormat, isNamed } from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import { ManagementError, quote } from '../errors.ts';
import { isName } from './names.ts';
import { type Account, type AccountRecord, RECORD_VERSION, settingsOf } from './record.ts';

const BUCKET = 'mobula_accounts';
const BUCKET_CONFIG: BucketConfig = {
  // Objects name their owner by uuid; this lets an operator find the login with `findobjects`.
  index: { uuid: { type: 'string' } },
  options: { version: 1, routing: 'key' },
};
export const ACCOUNT_TABLE = { name: BUCKET, config: BUCKET_CONFIG, recordVersion: RECORD_VERSION };
const LISTED_FIELDS = ['v', 'uuid', 'login', 'operator', 'blocked', 'quota', 'createdAt'];

const MAX_RECORD_BYTES = 1024 * 1024;
const MAX_UPDATE_ATTEMPTS = 20;
/** The longest pause after a lost race grows by this much with each attempt. */
const BACKOFF_STEP_MS = 25;

/** The account records in Moray. A read that fails throws; it never looks like an absence. */
export class AccountStore {
  constructor(private readonly moray: MorayClient) {}

  async setUp(): Promise<void> {
    await this.moray.putBucket(BUCKET, BUCKET_CONFIG);
  }

  async read(login: string): Promise<Found<AccountRecord> | undefined> {
    if (!isName(login)) return undefined;
    const found = await this.moray.lookup<AccountRecord>(BUCKET, login);
    if (found) checkVersion(found.value);
    return found;
  }

  async require(login: string): Promise<Found<AccountRecord>> {
    const found = await this.read(login);
    if (found) return found;
    throw new ManagementError('ResourceNotFound', `there is no account ${quote(login)}`);
  }

  async findByUuid(uuid: string): Promise<Account | undefined> {
    const options = { fields: LISTED_FIELDS, limit: 1, no_count: true };
    const filter = filters.equals('uuid', uuid);
    const [found] = await this.moray.findObjects<Account & { v: number }>(BUCKET, filter, options);
    if (found) checkVersion(found.value);
    return found && settingsOf(found.value);
  }

  async list(page: { after?: string; limit: number }): Promise<Account[]> {
    const range = { ...page, prefix: '', fields: LISTED_FIELDS };
    const results = await this.moray.scan<Account & { v: number }>(BUCKET, range);
    return results.flatMap((result) => {
      if ('group' in result) return [];
      checkVersion(result.value);
      return settingsOf(result.value);
    });
  }

  async create(record: AccountRecord): Promise<void> {
    if (await this.write(record, null)) return;
    throw new ManagementError('AlreadyExists', `the account ${record.login} already exists`);
  }

  /** Applies `edit` to the latest record, atomically. It runs again each time it loses a race. */
  async update<Result>(login: string, edit: (record: AccountRecord) => Result): Promise<Result> {
    for (let attempt = 1; attempt <= MAX_UPDATE_ATTEMPTS; attempt++) {
      const { value: record, etag } = await this.require(login);
      const result = edit(record);
      if (await this.write(record, etag)) return result;
      await sleep(Math.random() * attempt * BACKOFF_STEP_MS);
    }
    throw new ManagementError(
      'ConcurrentRequest',
      `too many changes to the account ${login} are under way at once; try again`,
    );
  }

  /** False if the stored etag is not `etag`. */
  private async write(record: AccountRecord, etag: string | null): Promise<boolean> {
    const sizeBytes = Buffer.byteLength(JSON.stringify(record));
    if (sizeBytes > MAX_RECORD_BYTES) {
      throw new ManagementError(
        'LimitExceeded',
        `the keys, users, roles and policies of ${record.login} would take ${sizeBytes} bytes, ` +
          `and the limit is ${MAX_RECORD_BYTES}; remove some, or use a second account`,
      );
    }
    try {
      await this.moray.putObject(BUCKET, record.login, record, { etag });
      return true;
    } catch (error) {
      if (isNamed(error, 'EtagConflictError')) return false;
      throw error;
    }
  }
}

function checkVersion({ login, v }: { login: string; v: number }): void {
  checkFormat(`the account ${login}`, v, RECORD_VERSION);
}
