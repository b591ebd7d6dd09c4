// Requests to the console's port. A target is what follows `/api`, already percent-encoded.
import { keepSecret, secret } from './secret.ts';
import { parseXml, textOf } from './xml.ts';

/** For a reply that has no body to say more, as that to a HEAD. */
const UNEXPLAINED: Record<number, string> = {
  401: 'the session has ended',
  403: 'you may not read this',
  404: 'it is not there any more',
};

export class ApiError extends Error {
  constructor(
    /** 0 if no reply came. */
    readonly status: number,
    readonly code: string,
    message: string,
    readonly requestId?: string,
  ) {
    super(message);
  }
}

export type HeaderValues = Record<string, string>;

export interface Options {
  headers?: HeaderValues;
  body?: string;
  /** Sends it as nobody, so that its refusal says nothing of the session. */
  isAnonymous?: boolean;
}

export interface Transfer {
  signal: AbortSignal;
  onProgress: (sentBytes: number) => void;
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ApiError && statuses.includes(error.status);
}

/** Leaves out what is undefined. */
export function withQuery(target: string, query: Record<string, string | number | undefined>) {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
  );
  return pairs.length === 0 ? target : `${target}?${pairs.join('&')}`;
}

/** Throws an `ApiError` unless the reply is a success. */
export async function request(method: string, target: string, options: Options = {}) {
  const sender = options.isAnonymous ? null : secret.value;
  const headers = { ...options.headers, ...authorization(sender) };
  const response = await fetch(`/api${target}`, { method, headers, body: options.body }).catch(
    () => {
      throw unreachable();
    },
  );
  if (response.ok) return response;
  throw refusal(sender, response.status, await response.text(), (name) =>
    response.headers.get(name),
  );
}

export async function requestJson<Result>(method: string, target: string, value?: object) {
  const options = value && {
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(value),
  };
  const text = await (await request(method, target, options)).text();
  return JSON.parse(text || 'null') as Result;
}

export async function requestXml(method: string, target: string, options?: Options) {
  return parseXml(await (await request(method, target, options)).text());
}

/** Of a reply that has one JSON value on each line. */
export async function jsonLines<Value>(response: Response): Promise<Value[]> {
  const lines = (await response.text()).split('\n').filter(Boolean);
  return lines.map((line) => JSON.parse(line) as Value);
}

/** Reads the start of a reply of any size, and drops the rest. */
export async function readStart(response: Response, maxBytes: number) {
  const reader = response.body?.getReader();
  const bytes = new Uint8Array(maxBytes);
  let length = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    const room = maxBytes - length;
    bytes.set(next.value.subarray(0, room), length);
    if (next.value.length > room) {
      await reader?.cancel();
      return { bytes, isWhole: false };
    }
    length += next.value.length;
  }
  return { bytes: bytes.subarray(0, length), isWhole: true };
}

/** A PUT that reports its progress, which `fetch` cannot. Resolves to the reply's etag. */
export function upload(target: string, body: Blob, headers: HeaderValues, transfer: Transfer) {
  const { signal, onProgress } = transfer;
  const sender = secret.value;
  const xhr = new XMLHttpRequest();
  const abort = () => xhr.abort();
  return new Promise<string>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', abort);
    xhr.open('PUT', `/api${target}`);
    for (const [name, value] of Object.entries({ ...headers, ...authorization(sender) })) {
      xhr.setRequestHeader(name, value);
    }
    xhr.upload.onprogress = ({ loaded }) => onProgress(loaded);
    xhr.onloadend = () => {
      signal.removeEventListener('abort', abort);
      const header = (name: string) => xhr.getResponseHeader(name);
      if (xhr.status === 0) reject(unreachable());
      else if (xhr.status < 300) resolve(header('etag') ?? '');
      else reject(refusal(sender, xhr.status, xhr.responseText, header));
    };
    xhr.send(body);
  });
}

function authorization(sender: string | null): HeaderValues {
  return sender === null ? {} : { Authorization: `Bearer ${sender}` };
}

function unreachable(): ApiError {
  return new ApiError(0, 'Unreachable', 'the server did not answer; is the cluster running?');
}

/** `sender` is the secret that the request carried: a late refusal must not end a newer session. */
function refusal(
  sender: string | null,
  status: number,
  body: string,
  header: (name: string) => string | null,
): ApiError {
  const { code = 'Error', message = UNEXPLAINED[status] ?? `the server answered ${status}` } =
    parseError(body);
  if (status === 401 && sender !== null && sender === secret.value) {
    keepSecret(null, message);
  }
  const requestId = header('x-request-id') ?? header('x-amz-request-id') ?? undefined;
  return new ApiError(status, code, message, requestId);
}

/** Manta's JSON, S3's XML, or something of a proxy's own. */
function parseError(body: string): { code?: string; message?: string } {
  try {
    if (body.startsWith('{')) return JSON.parse(body) as object;
    const error = parseXml(body);
    return { code: textOf(error, 'Code'), message: textOf(error, 'Message') };
  } catch {
    return {};
  }
}
