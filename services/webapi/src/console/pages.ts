import { hasCode } from '@mobula/runtime';
import type { RequestHandler } from 'express';
import { contentType } from 'mime-types';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { HttpError } from '../http/errors.ts';
import { exchangeOf } from '../http/intake.ts';
import { methodNotAllowed, resourceNotFound } from '../manta/errors.ts';
import { PAGE_HEADERS } from './headers.ts';

/** Where the build puts services/console, seen from the chunk that holds this code. */
const ROOT = new URL('../console/', import.meta.url);
/** Each is named by its content. */
const ASSET = /^\/assets\/[\w-]+\.\w+$/;

export function servePages(): RequestHandler {
  return async ({ method, path }, response) => {
    const exchange = exchangeOf(response);
    exchange.notes.operation = 'console:page';
    const isAsset = ASSET.test(path);
    if (!isAsset && path !== '/') throw resourceNotFound(path);
    if (method !== 'GET' && method !== 'HEAD') throw methodNotAllowed(method, 'GET, HEAD');

    const file = isAsset ? `.${path}` : 'index.html';
    const body = await readFile(new URL(file, ROOT)).catch((error: unknown) => {
      if (!hasCode(error, 'ENOENT', 'ENAMETOOLONG')) throw error;
      if (isAsset) throw resourceNotFound(path);
      throw new HttpError(503, 'ServiceUnavailable', 'the console is not built; "npm run build"');
    });
    const headers = {
      ...PAGE_HEADERS,
      'Content-Type': contentType(extname(file)) || 'application/octet-stream',
      'Cache-Control': isAsset ? 'max-age=31536000, immutable' : 'no-cache',
    };
    exchange.reply(200, headers, body);
  };
}
