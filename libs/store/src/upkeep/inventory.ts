import type { Listed } from '@mobula/mako-client';
import { mapConcurrently } from '../blobs/concurrently.ts';
import type { StorageNode } from '../blobs/storage-node.ts';
import type { Operation } from '../operation.ts';
import type { CopyStanding, Reaper } from './reaper.ts';

const MAX_OWNERS_IN_FLIGHT = 64;

export type JudgedCopy = Required<Omit<Listed, 'suspectedAt'>> &
  Pick<Listed, 'suspectedAt'> & { standing: CopyStanding };

/**
 * What a node holds, a page at a time, with what the records say of each copy and the id to go on
 * after. A copy whose entry is damaged has no owner to ask, and is left out.
 */
export async function* inventory(
  reaper: Reaper,
  node: StorageNode,
  { of, after }: { of: 'blobs' | 'suspects'; after?: string },
  operation: Operation,
): AsyncGenerator<[JudgedCopy[], string]> {
  while (true) {
    const page = await node.use((client) => client.list(of, after));
    after = page.at(-1)?.id;
    if (after === undefined) return;

    const byOwner = new Map<string, Listed[]>();
    for (const copy of page) {
      if (copy.owner !== undefined && !byOwner.get(copy.owner)?.push(copy))
        byOwner.set(copy.owner, [copy]);
    }
    const judged = await mapConcurrently(
      [...byOwner],
      MAX_OWNERS_IN_FLIGHT,
      async ([owner, copies]) => {
        const verdict = await reaper.judge(
          owner,
          copies.map(({ id }) => id),
          operation,
        );
        return copies.map((copy) => ({ ...copy, standing: verdict.standingOf(copy.id, node.id) }));
      },
    );
    yield [judged.flat() as JudgedCopy[], after];
  }
}
