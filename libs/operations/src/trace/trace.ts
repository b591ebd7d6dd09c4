/** One request's way through the cluster. */
export interface Trace {
  requestId: string;
  /** ISO 8601. */
  startedAt: string;
  durationMs: number;
  /** Null if no webapi that answered has finished it. */
  request: TracedRequest | null;
  verdict: Verdict;
  /** In drawing order: each step is followed by those that it caused. */
  steps: TraceStep[];
  /** Whatever else was logged under the request's id. */
  messages: { instance: string; time: string; level: string; text: string }[];
  /** The instances that could not be asked. */
  unreachable: { instance: string; service: string; reason: string }[];
}

export interface TracedRequest {
  method: string;
  url: string;
  operation?: string;
  statusCode: number;
  /** A login, or `login/subuser`. */
  caller?: string;
  instance: string;
  error?: string;
  /** How many earlier requests came with the same id, as a client's retries may. */
  earlierTries: number;
}

export interface TraceStep {
  instance: string;
  service: string;
  name: string;
  /** Whom it called: a shard, or a mako. */
  peer?: string;
  depth: number;
  /** From the trace's `startedAt`. */
  startMs: number;
  durationMs: number;
  error?: string;
  /** How many other requests the call served. */
  sharedWith?: number;
}

export interface Verdict {
  outcome: 'ok' | 'slow' | 'refused' | 'failed' | 'abandoned' | 'unfinished';
  /** What failed or took the time: an instance, a shard, a service or `client`. */
  culprit: string | null;
  summary: string;
  /** The index of the step that failed, or else of the slowest. */
  step: number | null;
}
