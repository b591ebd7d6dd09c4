import type { Access, Action } from '@mobula/auth';
import { type Attributes, type Owner, Path } from '@mobula/store';
import type { HttpError } from '../../http/errors.ts';
import type { Call } from '../call.ts';
import { resourceNotFound } from '../errors.ts';

export const TOP_LEVEL_DIRECTORIES = ['jobs', 'public', 'reports', 'stor'];

/** `text` is the decoded path that follows the login. */
export function parsePath(owner: Owner, text: string): Path {
  const path = Path.parse(owner, text);
  if (!TOP_LEVEL_DIRECTORIES.includes(path.top)) throw resourceNotFound(path.toString());
  return path;
}

/** The request's path. Strangers are turned away here, before they can learn whether it exists. */
export function requestedPath(call: Call): Path {
  const path = parsePath(call.owner, call.param('path'));
  if (!(path.top === 'public' && /^(GET|HEAD)$/.test(call.method))) call.access.checkStanding();
  return path;
}

export function authorize(access: Access, action: Action, path: Path, { roles }: Attributes): void {
  access.check(action, { path: path.toString(), roleTags: roles, public: path.top === 'public' });
}

/** Replacing an entry is judged on its own role tags, and creating one on its parent's. */
export async function authorizeWrite(
  { access, store, exchange }: Call,
  action: Action,
  path: Path,
  current: Attributes | undefined,
): Promise<void> {
  if (access.unrestricted) return;
  const tagged = current ?? (path.parent && (await store.directories.find(path.parent, exchange)));
  const roleTags = tagged?.roles ?? [];
  access.check(action, { path: path.toString(), roleTags, overwrite: current !== undefined });
}

/** Splits a path that a client sent into its login and the rest. */
export function splitLogin(path: string, refuse: (reason: string) => HttpError): [string, string] {
  const [, login, rest] = /^\/+([^/]+)\/+(.+)$/s.exec(path) ?? [];
  if (login === undefined || rest === undefined) throw refuse('it is not of the form /login/path');
  return [login, rest];
}
