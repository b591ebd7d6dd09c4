import type { Express } from 'express';
import type { Call, Serve } from '../call.ts';
import { allowOnly } from '../errors.ts';
import { deleteEntry } from './delete-entry.ts';
import { getEntry } from './get-entry.ts';
import { kindOfPut } from './kind-of-put.ts';
import { preflight } from './preflight.ts';
import { putDirectory } from './put-directory.ts';
import { putLink } from './put-link.ts';
import { putMetadata } from './put-metadata.ts';
import { putObject } from './put-object.ts';

const PUTS = { directory: putDirectory, link: putLink, object: putObject };

export function routeDirectories(app: Express, serve: Serve): void {
  app
    .route('/:login/*path')
    .head(serve('headstorage', getEntry))
    .get(serve('getstorage', getEntry))
    .put(serve('putobject', put))
    .delete(serve('deletestorage', deleteEntry))
    .options(serve('options', preflight))
    .all(allowOnly('GET, HEAD, PUT, DELETE, OPTIONS'));
}

function put(call: Call): Promise<void> {
  const { exchange, query } = call;
  // Mistaking an update for an upload would empty the object, so only "false" turns it off.
  if (query.has('metadata') && query.get('metadata') !== 'false') return putMetadata(call);
  const kind = kindOfPut(exchange.request.headers);
  exchange.notes.operation = `put${kind}`;
  return PUTS[kind](call);
}
