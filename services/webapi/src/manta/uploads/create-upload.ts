import { validateHeaderName, validateHeaderValue } from 'node:http';
import * as z from 'zod';
import { HttpError } from '../../http/errors.ts';
import { requestedContentType, splitList } from '../attributes.ts';
import type { Call } from '../call.ts';
import { parsePath, splitLogin } from '../directory/paths.ts';
import { headersForObjectAt } from '../directory/put-object.ts';
import { readJson, replyJson } from '../json.ts';
import { parseCopies } from '../upload.ts';
import { invalidArgument, partsDirectory, requireUploader } from './requested-upload.ts';

const MAX_BODY_BYTES = 100_000;
/** What a client that reads replies with Node's defaults can take back. */
const MAX_HEADER_BYTES = 12 * 1024;

const schema = z.object({
  objectPath: z.string(),
  headers: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).default({}),
});

export async function createUpload(call: Call): Promise<void> {
  const { exchange, store, settings, access, owner } = call;
  requireUploader(call);
  const rules = { schema, maxBytes: MAX_BODY_BYTES, idleMs: settings.uploadIdleMs };
  const body = await readJson(exchange, { ...rules, misfit: invalidArgument });

  const [login, rest] = splitLogin(body.objectPath, (why) => invalidArgument(`objectPath: ${why}`));
  if (login !== owner.login) {
    throw new HttpError(403, 'AuthorizationFailed', `objectPath must lie under /${owner.login}`);
  }
  const target = parsePath(owner, rest);

  const asRequested = Object.fromEntries(
    Object.entries(body.headers).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const headers = asHttpHeaders(asRequested);
  const plan = {
    copies: parseCopies(headers['durability-level'] ?? headers['x-durability-level'], settings),
    attributes: {
      headers: headersForObjectAt(target, headers),
      roles: access.tagsForWrite(splitList(headers['role-tag'] ?? '')),
      contentType: requestedContentType(headers),
    },
    size: parseSize(headers['content-length']),
    md5: headers['content-md5'],
    asRequested,
  };

  const name = await store.pathUploads.begin(target, plan, exchange);
  replyJson(exchange, 201, { id: name.id, partsDirectory: partsDirectory(name) });
}

/** These become the object's headers, so each must be one that HTTP could have carried. */
function asHttpHeaders(
  requested: Record<string, string | number | boolean>,
): Record<string, string> {
  if (Buffer.byteLength(JSON.stringify(requested)) > MAX_HEADER_BYTES) {
    throw invalidArgument(`the headers may have at most ${MAX_HEADER_BYTES} bytes in all`);
  }
  const entries = Object.entries(requested).map(([name, value]): [string, string] => {
    if (name.startsWith('if-')) throw invalidArgument(`an upload cannot be conditional (${name})`);
    try {
      validateHeaderName(name);
      validateHeaderValue(name, String(value));
    } catch {
      throw invalidArgument(`header ${JSON.stringify(name)} holds a character that HTTP forbids`);
    }
    return [name, String(value)];
  });
  return Object.fromEntries(entries);
}

function parseSize(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return Number(text);
  throw invalidArgument(`content-length must be a number of bytes, not ${text}`);
}
