import { NamedError } from '@mobula/runtime';
import { StoreError } from '../errors.ts';

/** What a node that works says of a copy that is not as it should be. A failing disk is internal. */
export const DAMAGE_ERRORS = [
  'BlobNotFoundError',
  'CorruptBlobError',
  'RangeNotSatisfiableError',
  'InternalError',
] as const;

/** What went wrong with one node. */
export interface Failure {
  node: { id: string };
  error: unknown;
}

/** Clients see the message, so the nodes' paths and addresses stay in the cause. */
export function unavailable(problem: string, failures: Failure[]): StoreError {
  const reasons = failures.map(
    ({ node, error }) => `${node.id}: ${error instanceof NamedError ? error.name : 'no answer'}`,
  );
  const message = `${problem} (${[...new Set(reasons)].join(', ')})`;
  return new StoreError('StorageUnavailable', message, { cause: failures[0]?.error });
}

export function unreadable(blobId: string, failures: Failure[]): StoreError {
  return unavailable(`no copy of blob ${blobId} could be read`, failures);
}
