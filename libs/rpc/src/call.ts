/** One call, as the method that serves it sees it. */
export interface Call {
  readonly args: unknown[];
  /** The caller's, or else a fresh UUID. */
  readonly requestId: string;
  /** When the caller stops waiting, in epoch milliseconds; Infinity if it never does. */
  readonly deadline: number;
  /** Fast has no authentication, so such a caller has not shown the cluster secret. */
  readonly overFast: boolean;
  /** The caller gave up or disconnected, or the server stopped waiting for the call. */
  readonly cancelled: boolean;
  /** Aborts when the call is cancelled. Made on first use, so the hot path should not touch it. */
  readonly signal: AbortSignal;
  /**
   * Sends one result, which may not be null. Resolves when the caller has room for another, and
   * rejects once the call is cancelled.
   */
  send(result: unknown): Promise<void>;
}

/** A call ends when its method settles. What the method throws reaches the caller by name. */
export type MethodTable = Record<string, (call: Call) => Promise<void>>;

export interface RpcOptions {
  /** For a call that serves several requests, all their ids: see `splitRequestIds`. */
  requestId?: string;
  /** `call` has a default; `stream` has none. Infinity means no deadline. */
  timeoutMs?: number;
  /** Cancels the call, which fails at once with `CancelledError`. */
  signal?: AbortSignal;
  /** For `call`: takes each result as it arrives, in place of their being collected. It must not throw. */
  onResult?: (result: unknown) => void;
}

/**
 * Makes calls over either transport. Every failure is a `NamedError`: the method's own, or
 *
 * - never started: `NoBackendError`, `OverloadedError`, `InvocationError` (arguments too large or
 *   not JSON) and `FastError` (no such method);
 * - outcome unknown: `ConnectionLostError`, `DeadlineExceededError`, `CancelledError` and
 *   `ResultError` (results too large or not JSON).
 *
 * A call that may have started is never sent again.
 */
export interface RpcCaller {
  /** Collects all the results. */
  call(method: string, args: unknown[], options?: RpcOptions): Promise<unknown[]>;
  /** Starts at the first read, and goes at the reader's pace. Leaving the loop cancels the call. */
  stream(method: string, args: unknown[], options?: RpcOptions): AsyncIterable<unknown>;
  /** Fails the calls still under way. */
  close(): Promise<void>;
}
