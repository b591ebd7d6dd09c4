// An object's way in, for every route that takes one.
import { type StoredObject, StoreError, type Upload } from '@mobula/store';
import type { Settings } from '../config.ts';
import { acceptBody, declaredLength } from '../http/body.ts';
import { HttpError } from '../http/errors.ts';
import { validators } from './attributes.ts';
import type { Call } from './call.ts';
import { echoOrigin } from './cors.ts';
import { badRequest } from './errors.ts';

const BASE64_MD5 = /^[A-Za-z0-9+/]{22}==$/;

export function requestedBody({ exchange, settings }: Call, copies: number): Upload {
  const size = declaredLength(exchange);
  const maxSize = size ?? maxContentLength(exchange.header('max-content-length'), settings);
  if (!Number.isSafeInteger(maxSize))
    throw new StoreError('TooLarge', 'the length is out of range');
  const md5 = parseMd5(exchange.header('content-md5'));
  return { body: () => acceptBody(exchange, settings.uploadIdleMs), size, maxSize, copies, md5 };
}

export function acknowledgeUpload({ exchange }: Call, object: StoredObject): void {
  const md5 = { 'Computed-MD5': object.contentMD5 };
  exchange.reply(204, { ...validators(object), ...md5, ...echoOrigin(exchange) });
}

/** The number of copies to keep, given the client's `Durability-Level`. */
export function parseCopies(level: string | undefined, settings: Settings): number {
  const { defaultCopies, maxCopies, capCopiesAt = Infinity } = settings;
  const copies = level === undefined ? defaultCopies : Number(level);
  if (Number.isInteger(copies) && copies >= 1 && copies <= maxCopies) {
    return Math.min(copies, capCopiesAt);
  }
  const message = `the durability level must be from 1 to ${maxCopies}, not ${level ?? copies}`;
  throw new HttpError(400, 'InvalidDurabilityLevel', message);
}

function parseMd5(text: string | undefined): string | undefined {
  if (text === undefined || BASE64_MD5.test(text)) return text;
  throw badRequest(`Content-MD5 must be 16 bytes in base64, not ${JSON.stringify(text)}`);
}

/** A metadata update may not carry anything that describes bytes. */
export function requireNoUpload({ exchange }: Call): void {
  for (const name of ['Content-Length', 'Content-MD5', 'Durability-Level']) {
    if (exchange.header(name.toLowerCase()) === undefined) continue;
    throw new HttpError(400, 'InvalidUpdate', `a metadata update cannot carry ${name}`);
  }
}

function maxContentLength(text: string | undefined, { maxChunkedBytes }: Settings): number {
  if (text === undefined) return maxChunkedBytes;
  if (/^\d+$/.test(text)) return Number(text);
  const message = `Max-Content-Length must be a number of bytes, not ${JSON.stringify(text)}`;
  throw new HttpError(400, 'InvalidMaxContentLength', message);
}
