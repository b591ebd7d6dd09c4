import type { Logger } from '@mobula/runtime';
import { AuthError, quote } from '../errors.ts';
import type { AccountStore } from './account-store.ts';
import { LookupCache } from './lookup-cache.ts';
import { Snapshot } from './snapshot.ts';

/** How long a revoked key or role can outlive its revocation on another webapi. */
const MAX_STALENESS_MS = 3000;
const REFRESH_AFTER_MS = 1500;
const MAX_CACHED_BYTES = 16 * 1024 * 1024;
/** What an entry costs beside its record: the indexes, and the cache's own bookkeeping. */
const ENTRY_OVERHEAD_BYTES = 1024;

export class AccountCache {
  private readonly cache: LookupCache<Snapshot>;

  constructor(store: AccountStore, log: Logger) {
    this.cache = new LookupCache<Snapshot>({
      maxAgeMs: MAX_STALENESS_MS,
      refreshAfterMs: REFRESH_AFTER_MS,
      maxTotalWeight: MAX_CACHED_BYTES,
      weigh: (snapshot) => snapshot.sizeBytes + ENTRY_OVERHEAD_BYTES,
      async read(login, previous) {
        const found = await store.read(login);
        if (!found) return undefined;
        return found.etag === previous?.etag ? previous : new Snapshot(found);
      },
      onRefreshError: (err) => log.debug({ err }, 'could not refresh an account'),
      now: () => performance.now(),
    });
  }

  async find(login: string): Promise<Snapshot | undefined> {
    return this.cache.recent(login) ?? this.cache.latest(login);
  }

  /**
   * Puts a question to an account. A cached account may say yes, but only the stored one may say
   * no, so that a key, user or membership works from the moment it is added.
   */
  async ask<Answer>(login: string, question: (account: Snapshot) => Answer): Promise<Answer> {
    const cached = this.cache.recent(login);
    try {
      if (cached) return question(cached);
    } catch (error) {
      if (!(error instanceof AuthError)) throw error;
    }
    const latest = await this.cache.latest(login);
    if (!latest) throw new AuthError('AccountDoesNotExist', `there is no account ${quote(login)}`);
    return question(latest);
  }

  invalidate(login: string): void {
    this.cache.invalidate(login);
  }
}
