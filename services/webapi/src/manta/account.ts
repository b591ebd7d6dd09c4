// What hangs directly off an account: its top-level listing, and tokens.
import { compareUtf8 } from '@mobula/runtime';
import type { Express } from 'express';
import { HttpError } from '../http/errors.ts';
import type { Call, Serve } from './call.ts';
import { pageInMemory, requestedQuery, sendListing } from './directory/listing.ts';
import { TOP_LEVEL_DIRECTORIES } from './directory/paths.ts';
import { replyJson } from './json.ts';

export function routeAccount(app: Express, serve: Serve): void {
  app.post('/:login/tokens', serve('createtoken', createToken));
  app.get('/:login', serve('getroot', listAccount));
  app.all(
    '/:login',
    serve('changeroot', ({ method, owner }) => {
      const message = `${method} is not allowed on /${owner.login}`;
      throw new HttpError(400, 'OperationNotAllowedOnRootDirectory', message);
    }),
  );
}

function listAccount(call: Call): void {
  const { owner, access } = call;
  access.check('getdirectory', { path: `/${owner.login}`, roleTags: [] });

  const query = requestedQuery(call);
  const entries = [...TOP_LEVEL_DIRECTORIES, 'uploads']
    .sort(compareUtf8)
    .map((name) => ({ name, type: 'directory' as const, mtime: owner.createdAt }));
  // Only here does Manta leave out the marker itself.
  const page = pageInMemory(
    entries.filter(({ name }) => name !== query.from),
    query,
  );
  sendListing(call, { ...page, total: entries.length });
}

function createToken({ exchange, auth, caller, owner, viaSignedUrl }: Call): void {
  if (caller.account?.uuid !== owner.uuid || viaSignedUrl) {
    throw new HttpError(403, 'AuthorizationFailed', `a token needs a key of ${owner.login}`);
  }
  replyJson(exchange, 201, { token: auth.issueToken(caller) });
}
