import type { ClusterState } from '@mobula/operations/shapes';
import { useQuery } from '@tanstack/preact-query';
import { admin } from '../api/admin.ts';
import { queries } from '../api/queries.ts';
import { type Rates, ratesBetween } from './rates.ts';

const POLL_MS = 2000;
const WINDOW_MS = 120_000;
/** Across a longer pause, as while the tab was hidden, a rate would only be an average. */
export const MAX_GAP_MS = 10_000;
const KEY = ['cluster'];

export interface Watched {
  state: ClusterState;
  /** The webapis' traffic, oldest first. */
  history: (Rates & { at: number })[];
}

/** The server keeps no history, so the charts show what this tab has seen. */
export function useCluster() {
  return useQuery({
    queryKey: KEY,
    refetchInterval: POLL_MS,
    queryFn: async (): Promise<Watched> => {
      const state = await admin<ClusterState>('GET', ['cluster']);
      const last = queries.getQueryData<Watched>(KEY);
      const at = state.sampledAt;
      const history = last?.history.filter((point) => point.at >= at - WINDOW_MS) ?? [];
      const elapsedMs = at - (last?.state.sampledAt ?? 0);
      // Each webapi samples for itself, so behind a balancer an older sample can follow a newer.
      if (last && elapsedMs <= 0) return last;
      if (last && elapsedMs <= MAX_GAP_MS) {
        history.push({ at, ...ratesBetween(webapisOf(last.state), webapisOf(state), elapsedMs) });
      }
      return { state, history };
    },
  });
}

function webapisOf({ tiers }: ClusterState) {
  return tiers.find(({ service }) => service === 'webapi')?.instances ?? [];
}
