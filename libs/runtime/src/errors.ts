export type ErrorContext = Record<string, unknown>;

/**
 * An expected failure. Callers branch on its `name`, which survives a trip over RPC together with
 * its `context`.
 */
export class NamedError extends Error {
  readonly context: ErrorContext;

  constructor(name: string, message: string, context: ErrorContext = {}, options?: ErrorOptions) {
    super(message, options);
    this.name = name;
    this.context = context;
  }
}

export function isNamed(error: unknown, ...names: string[]): error is NamedError {
  return error instanceof NamedError && names.includes(error.name);
}

/** Whether `error` is one of Node's system errors, such as `ENOENT`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** A bounded queue was full. The work was not started, so it is safe to try again later. */
export function overloaded(queue: string, limit: number): NamedError {
  return new NamedError('OverloadedError', `${queue} is full (limit ${limit}); try again later`);
}

/** Refuses data written by a later release, which this one could misread. */
export function checkFormat(what: string, found: number, known: number): void {
  if (found <= known) return;
  throw new NamedError(
    'FormatVersionError',
    `${what} has format version ${found}, but this release reads only up to ${known}; ` +
      'run a newer release of Mobula',
  );
}
