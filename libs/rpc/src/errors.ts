/** Errors cross both transports in Fast's form: `{name, message, context, info, ase_errors}`. */
import { type ErrorContext, NamedError } from '@mobula/runtime';
import { isRecord, toJson } from './payload.ts';

const MAX_ERROR_BYTES = 1024 * 1024;
const MAX_NAME_CHARS = 256;
const MAX_MESSAGE_CHARS = 16 * 1024;

/** Several failures at once. */
export class MultiError extends NamedError {
  constructor(
    message: string,
    readonly errors: Error[],
    context?: ErrorContext,
  ) {
    super('MultiError', message, context);
  }
}

/** The peer broke the rules of the wire, so nothing more that it sends can be trusted. */
export function protocolError(problem: string): NamedError {
  return new NamedError('ProtocolError', problem);
}

export function cancelled(reason: string): NamedError {
  return new NamedError('CancelledError', `the call was cancelled: ${reason}`);
}

/** Never throws: an error whose details cannot be sent goes without them. */
export function encodeError(error: Error): string {
  try {
    return toJson(withDetails(error), MAX_ERROR_BYTES);
  } catch {
    return JSON.stringify(withoutDetails(error));
  }
}

function withoutDetails({ name, message }: Error): object {
  return {
    name: clip(name, MAX_NAME_CHARS),
    message: clip(message, MAX_MESSAGE_CHARS),
    context: {},
    info: {},
  };
}

/** Takes anything, since code can put anything in an error's name or message. */
function clip(text: unknown, maxChars: number): string {
  return String(text).slice(0, maxChars);
}

function withDetails(error: Error): object {
  const context = error instanceof NamedError ? error.context : {};
  return {
    ...withoutDetails(error),
    context,
    // Stock clients look in `info` for the reason that Fast itself refused a call.
    info: error.name === 'FastError' ? context : {},
    ase_errors: error instanceof MultiError ? error.errors.map(withDetails) : undefined,
  };
}

export function decodeError(wire: unknown): NamedError {
  const { name, message, context, info, ase_errors: causes } = isRecord(wire) ? wire : {};
  if (typeof name !== 'string' || typeof message !== 'string') {
    return protocolError('the server sent an error without a name and a message');
  }
  const details = { ...(isRecord(info) ? info : {}), ...(isRecord(context) ? context : {}) };
  return name === 'MultiError' && Array.isArray(causes)
    ? new MultiError(message, causes.map(decodeError), details)
    : new NamedError(name, message, details);
}
