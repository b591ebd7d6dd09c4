export interface TraceStep {
  instance: string;
  name: string;
  peer?: string;
  depth: number;
  startMs: number;
  durationMs: number;
  error?: string;
  sharedWith?: number;
}

export interface Trace {
  startedAt: string;
  durationMs: number;
  request: {
    method: string;
    url: string;
    statusCode: number;
    caller?: string;
    error?: string;
  } | null;
  verdict: {
    outcome: 'ok' | 'slow' | 'refused' | 'failed' | 'abandoned' | 'unfinished';
    summary: string;
    step: number | null;
  };
  steps: TraceStep[];
  messages: { instance: string; text: string }[];
  unreachable: { instance: string; reason: string }[];
}
