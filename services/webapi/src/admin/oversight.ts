import type { MorayClient } from '@mobula/moray-client';
import {
  describeCluster,
  examine,
  Notices,
  Observer,
  Roster,
  traceRequest,
} from '@mobula/operations';
import type { Store } from '@mobula/store';
import type { Settings } from '../config.ts';

/** A look at the cluster costs a request to every instance, so those who ask at once share one. */
const SHARED_FOR_MS = 1000;

/** What operators may ask about the cluster as a whole. */
export function createOversight(settings: Settings, moray: MorayClient, store: Store) {
  const instances = new Roster(settings).list;
  const observer = new Observer({ instances, moray, store, placement: settings.placement });
  return {
    state: shared(async () => describeCluster(await observer.observe())),
    diagnosis: shared(() => examine(observer)),
    notices: new Notices(moray),
    trace: async (id: string) => traceRequest(id, await instances(), settings.secret),
  };
}

export type Oversight = ReturnType<typeof createOversight>;

function shared<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let latest: Promise<Result> | undefined;
  let staleAtMs = 0;
  return () => {
    if (latest && performance.now() < staleAtMs) return latest;
    const startedAtMs = performance.now();
    staleAtMs = Infinity;
    return (latest = work().finally(() => (staleAtMs = startedAtMs + SHARED_FOR_MS)));
  };
}
