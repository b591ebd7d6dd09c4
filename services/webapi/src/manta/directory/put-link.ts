import type { Entry } from '@mobula/store';
import { HttpError } from '../../http/errors.ts';
import { escapeTarget } from '../../http/target.ts';
import { requestedRoles, validators } from '../attributes.ts';
import type { Call } from '../call.ts';
import { requireConditions } from '../conditions.ts';
import { echoOrigin } from '../cors.ts';
import { authorize, authorizeWrite, parsePath, requestedPath, splitLogin } from './paths.ts';

/** Makes a snaplink: an independent object with the bytes of the one that `Location` names. */
export async function putLink(call: Call): Promise<void> {
  const { exchange, store } = call;
  const path = requestedPath(call);
  if (call.viaSignedUrl) {
    throw new HttpError(403, 'AuthorizationFailed', 'a signed URL cannot make a snaplink');
  }
  const target = store.directories.name(path);
  const source = await readSource(call);
  requireConditions(exchange, source);

  const object = await store.objects.link(
    target,
    source,
    async (current) => {
      await authorizeWrite(call, 'putlink', path, current);
      const { headers, contentType } = source;
      return { headers, contentType, roles: requestedRoles(call) };
    },
    exchange,
  );
  exchange.reply(204, { ...validators(object), ...echoOrigin(exchange) });
}

async function readSource(call: Call): Promise<Extract<Entry, { type: 'object' }>> {
  const { exchange, store, auth } = call;
  const location = exchange.header('location');
  if (!location) throw new HttpError(400, 'LocationRequired', 'Location must name the source');

  const invalid = (reason: string) =>
    new HttpError(400, 'InvalidLink', `cannot link to ${location}: ${reason}`);
  const missing = () => new HttpError(404, 'SourceObjectNotFound', `${location} was not found`);

  const [login, rest] = splitLogin(decodeLocation(location, invalid), invalid);
  const owner = await auth.findAccount(login);
  if (!owner) throw missing();

  let path;
  try {
    path = parsePath(owner, rest);
  } catch {
    throw invalid('no object can have that path');
  }
  const access = await call.accessTo(owner);
  if (path.top !== 'public') access.checkStanding();

  const entry = await store.directories.find(path, exchange);
  if (!entry) throw missing();
  authorize(access, 'getobject', path, entry);
  if (entry.type === 'object') return entry;
  throw new HttpError(400, 'LinkNotObject', `${path.toString()} is a directory`);
}

/** Clients send either an encoded path or a whole URL. */
function decodeLocation(location: string, invalid: (reason: string) => HttpError): string {
  try {
    return decodeURIComponent(escapeTarget(location));
  } catch {
    throw invalid('it is not percent-encoded UTF-8');
  }
}
