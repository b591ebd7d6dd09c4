import { NamedError, type Spans } from '@mobula/runtime';

/** The errors that say something of the cluster's health. The others say something of the call. */
const TROUBLES = new Set([
  'ConnectionLostError',
  'DeadlineExceededError',
  'InternalError',
  'NoBackendError',
  'NoDatabasePeersError',
  'OverloadedError',
  'QueryTimeoutError',
]);

/** Hears of each call's end. `startedAtMs` is by `performance.now()`. */
export type CallWatcher = (
  requestId: string | undefined,
  method: string,
  startedAtMs: number,
  error: Error | undefined,
) => void;

/** Notes calls as spans: those made to `peer`, or without one, those served. */
export function recordingIn(spans: Spans, peer?: string): CallWatcher {
  return (requestId, method, startedAtMs, error) => {
    const isTrouble = !!error && (!(error instanceof NamedError) || TROUBLES.has(error.name));
    spans.record(requestId, method, peer, startedAtMs, error, isTrouble);
  };
}
