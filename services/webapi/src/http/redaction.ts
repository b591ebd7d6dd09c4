/*
 * What of a request may reach a log. Headers and query values are shown only if they are listed here,
 * so a new kind of credential is safe without anyone having thought of it.
 */
import { AuthError } from '@mobula/auth';
import { HttpError } from './errors.ts';
import { splitTarget } from './target.ts';

const HIDDEN = '[hidden]';

export const LOGGED_REQUEST_HEADERS = [
  ...['host', 'user-agent', 'date', 'x-amz-date', 'x-forwarded-for', 'accept-version', 'role'],
  ...['content-length', 'content-type', 'transfer-encoding', 'expect', 'durability-level', 'range'],
  ...['if-match', 'if-none-match', 'if-modified-since', 'if-unmodified-since'],
];

/** As the server spells them. */
export const LOGGED_REPLY_HEADERS = [
  ...['Content-Length', 'Content-Type', 'Content-Range', 'Etag', 'ETag', 'Retry-After'],
  ...['x-request-id', 'x-amz-request-id', 'x-server-name'],
];

const LOGGED_PARAMETERS = new Set([
  ...['limit', 'marker', 'sort', 'sort_order', 'dir', 'obj', 'metadata', 'state', 'name'],
  ...['prefix', 'delimiter', 'list-type', 'max-keys', 'start-after', 'encoding-type', 'x-id'],
  ...['key-marker', 'version-id-marker', 'versionId', 'uploadId', 'partNumber'],
  ...['algorithm', 'expires', 'method', 'role', 'Expires', 'X-Amz-Date', 'X-Amz-Expires'],
]);
const PLAIN_NAME = /^[\w;.-]{0,32}$/;
/** A target may be a whole URL, as clients send it to a proxy. */
const USER_INFO = /\/\/[^/?]*@/;

/** A client may escape a signed URL once too often, which puts its query into its path. */
const STRAY_CREDENTIAL = /((?:signature|security-token)(?:=|%(?:25)*3d))[^\s"]+/gi;

/** These quote credentials, or a body, back to the client that sent them. */
const QUOTING_CODES = new Set([
  ...['InvalidHeader', 'InvalidKeyId', 'InvalidSignature', 'KeyDoesNotExist'],
  ...['InvalidQueryStringAuthentication', 'InvalidContent'],
]);

export function redactUrl(url: string): string {
  const target = url.startsWith('/') ? url : url.replace(USER_INFO, `//${HIDDEN}@`);
  const { path, query } = splitTarget(target);
  if (query === '') return redactText(target);
  return `${redactText(path)}?${query.split('&').map(redactParameter).join('&')}`;
}

export function redactText(text: string): string {
  return text.replace(STRAY_CREDENTIAL, `$1${HIDDEN}`);
}

export function redactMessage(error: Error): string {
  const hasCode = error instanceof AuthError || error instanceof HttpError;
  return hasCode && QUOTING_CODES.has(error.code) ? HIDDEN : redactText(error.message);
}

function redactParameter(parameter: string): string {
  const [name = '', value] = parameter.split('=', 2);
  if (LOGGED_PARAMETERS.has(name)) return redactText(parameter);
  if (!PLAIN_NAME.test(name)) return HIDDEN;
  return value ? `${name}=${HIDDEN}` : name;
}
