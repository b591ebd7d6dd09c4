import { isNamed, NamedError } from '@mobula/runtime';
import { type ChoreRecord, isStoreError } from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';
import type { StoreAccess } from '../cluster/store-access.ts';

const POLL_MS = 200;
/** Longer than a lease, so that another keeper has had its chance. */
const MAX_UNATTENDED_MS = 30_000;

/**
 * Watches a chore that a keeper does, until `look` returns something. The keeper goes on whether or
 * not anyone watches, so the command may be interrupted and repeated.
 */
export async function follow<Progress, Result, Outcome>(
  { store, operation }: StoreAccess,
  name: string,
  look: (
    record: ChoreRecord<Progress, Result>,
  ) => Promise<Outcome | undefined> | Outcome | undefined,
): Promise<Outcome> {
  let attendedAtMs = Date.now();
  let obstacle = 'no keeper has taken the work up; is one running?';
  while (Date.now() - attendedAtMs < MAX_UNATTENDED_MS) {
    try {
      const record = (await store.upkeep.chores.read(name, operation)) as ChoreRecord<
        Progress,
        Result
      >;
      const outcome = await look(record);
      if (outcome !== undefined) return outcome;
      const { lease, pass, isRequested } = record;
      if (lease ? lease.until > Date.now() && !pass?.error : !pass && !isRequested)
        attendedAtMs = Date.now();
      obstacle = pass?.error ?? obstacle;
    } catch (error) {
      if (!isStoreError(error, 'MetadataUnavailable') && !isNamed(error, 'NoBackendError'))
        throw error;
      obstacle = error.message;
    }
    await sleep(POLL_MS);
  }
  throw new NamedError(
    'StorageError',
    `${obstacle}\nThe work stays queued, and will go on when it can.`,
  );
}

/** Asks for a pass that begins after now, shows its progress, and resolves to its result. */
export async function requestPass<Progress, Result>(
  access: StoreAccess,
  name: string,
  show: (progress: Progress | undefined) => void,
): Promise<NonNullable<ChoreRecord<Progress, Result>['last']>['result']> {
  await access.store.upkeep.chores.request(name, access.operation);
  const { result } = await follow(
    access,
    name,
    ({ isRequested, pass, last }: ChoreRecord<Progress, Result>) => {
      show(pass?.progress);
      return isRequested || pass ? undefined : last;
    },
  );
  return result;
}
