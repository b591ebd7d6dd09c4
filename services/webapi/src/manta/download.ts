// An object's way out, for every route that serves one.
import type { ByteRange, StoredObject } from '@mobula/store';
import type { OutgoingHttpHeaders } from 'node:http';
import { HttpError } from '../http/errors.ts';
import type { Exchange } from '../http/exchange.ts';
import { contentRange, parseRange } from '../http/range.ts';
import { roleTagHeader, validators } from './attributes.ts';
import type { Call } from './call.ts';
import { isUnchanged, rangeApplies } from './conditions.ts';
import { applyCors } from './cors.ts';

/** Answers a GET or HEAD. */
export async function sendObject(call: Call, object: StoredObject): Promise<void> {
  const { exchange, store } = call;
  const size = object.contentLength;
  const headers: OutgoingHttpHeaders = {
    ...applyCors(exchange, object.headers),
    ...roleTagHeader(call, object),
    ...validators(object),
  };
  if (isUnchanged(exchange, object)) return exchange.reply(304, headers);

  headers['Content-Type'] = object.contentType;
  headers['Durability-Level'] = object.durability;
  const range = call.method === 'GET' && size > 0 ? requestedRange(exchange, object) : undefined;
  if (range) headers['Content-Range'] = contentRange(range, size);
  else if (object.contentMD5) headers['Content-MD5'] = object.contentMD5;
  if (size > 0) headers['Accept-Ranges'] = 'bytes';
  if (call.method === 'HEAD' || size === 0) return exchange.replyToHead(200, headers, size);

  const status = range ? 206 : 200;
  const { start, end } = range ?? { start: 0, end: size };
  await exchange.send(
    status,
    headers,
    end - start,
    await store.objects.read(object, { start, end }, exchange),
  );
}

function requestedRange(exchange: Exchange, object: StoredObject): ByteRange | undefined {
  const header = exchange.header('range');
  if (header === undefined || !rangeApplies(exchange, object)) return undefined;

  const size = object.contentLength;
  const range = parseRange(header, size);
  if (range === 'several') {
    throw new HttpError(501, 'NotImplemented', 'ask for one range at a time');
  }
  if (range === 'unsatisfiable') {
    const message = `${header} lies outside the object's ${size} bytes`;
    const headers = { 'Content-Range': `bytes */${size}` };
    throw new HttpError(416, 'RequestedRangeNotSatisfiableError', message, headers);
  }
  return range;
}
