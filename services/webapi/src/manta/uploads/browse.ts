// `/:login/uploads` reads as a tree of prefixes, uploads and parts, though it is not stored as one.
import type { ListedEntry } from '@mobula/store';
import type { Call } from '../call.ts';
import { pageInMemory, requestedQuery, sendListing } from '../directory/listing.ts';
import { resourceNotFound } from '../errors.ts';
import { replyJson } from '../json.ts';
import { partsDirectory, requestedUpload, requireUploader } from './requested-upload.ts';

export async function listPrefixes(call: Call): Promise<void> {
  const { exchange, store, owner } = call;
  requireUploader(call);
  const prefixes = await store.pathUploads.prefixes(owner, exchange);
  list(
    call,
    prefixes.map((name) => ({ name, type: 'directory', mtime: owner.createdAt })),
  );
}

export async function listUploads(call: Call): Promise<void> {
  const { exchange, store, owner } = call;
  requireUploader(call);
  const prefix = call.param('prefix');
  const uploads = /^[0-9a-f]+$/.test(prefix)
    ? await store.pathUploads.under(owner, prefix, exchange)
    : [];
  if (uploads.length === 0) throw resourceNotFound(exchange.request.path);
  list(
    call,
    uploads.map(({ id, createdAt }) => ({ name: id, type: 'directory', mtime: createdAt })),
  );
}

export async function listParts(call: Call): Promise<void> {
  const [name] = await requestedUpload(call);
  const parts = await call.store.uploads.parts(name, call.exchange);
  list(
    call,
    parts.map((part) => ({ ...part, name: String(part.number), type: 'object' })),
  );
}

export async function getState(call: Call): Promise<void> {
  const [name, upload] = await requestedUpload(call);
  const progress =
    upload.state === 'open'
      ? { state: 'created', partsDirectory: partsDirectory(name) }
      : { state: 'done', result: upload.state, partsMD5Summary: upload.outcome?.partsSummary };
  replyJson(call.exchange, 200, {
    id: upload.id,
    ...progress,
    targetObject: `/${call.owner.login}/${upload.target}`,
    headers: upload.asRequested,
    numCopies: upload.copies,
    creationTimeMs: upload.createdAt,
  });
}

/** Sends a client that knows only an upload's id to where it is listed. */
export async function redirect(call: Call): Promise<void> {
  requireUploader(call);
  const name = call.store.pathUploads.name(call.owner, call.param('id'));
  await call.store.uploads.require(name, call.exchange);
  const part = call.param('part') && `/${encodeURIComponent(call.param('part'))}`;
  call.exchange.reply(301, { Location: partsDirectory(name) + part });
}

function list(call: Call, entries: ListedEntry[]): void {
  sendListing(call, pageInMemory(entries, requestedQuery(call)));
}
