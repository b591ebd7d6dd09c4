/*
 * The queue of uploads, which goes on as people move between pages.
 *
 * Nothing is overwritten unasked. A first attempt may only create. If the name is taken the upload
 * waits for a decision, and then replaces just the object that was there when the question was put.
 * Someone who may write but not read cannot learn which that is, and so replaces whatever is there.
 */
import { type Signal, signal } from '@preact/signals';
import { hasStatus, type HeaderValues } from '../api/http.ts';
import { queries } from '../api/queries.ts';
import { holderOf, secret } from '../api/secret.ts';
import { count } from '../ui/format.ts';
import { explain, reportFailure } from '../ui/toasts.tsx';
import { acrossSessions } from './across-sessions.ts';
import { describe, type Description, type Space } from './space.ts';

const MAX_AT_ONCE = 3;
export const MAX_QUEUED_FILES = 10_000;
/** Stands for the etag of an object that may not be read. */
const UNSEEN = '*';

/** `path` is relative to the folder that it goes into. */
export interface Chosen {
  path: string;
  file: File;
}

type Status =
  | { state: 'waiting'; replacing?: string }
  | { state: 'sending'; stop: AbortController; outcome: Promise<Status> }
  | { state: 'taken'; existing?: Description }
  | { state: 'failed'; problem: string }
  | { state: 'done' | 'skipped' };

export interface Upload extends Chosen {
  space: Space;
  folder: string;
  status: Status;
  sentBytes: Signal<number>;
  /** The folders that this upload's batch has made, or is making. */
  made: Map<string, Promise<void>>;
}

export const uploads = signal<Upload[]>([]);

export function enqueue(space: Space, folder: string, chosen: Chosen[]): void {
  const kept = uploads.value.some(isUnsettled) ? uploads.value : [];
  if (kept.length + chosen.length > MAX_QUEUED_FILES) throw tooManyFiles();
  const batch = { space, folder, made: new Map<string, Promise<void>>() };
  const added = chosen.map((each): Upload => ({
    ...each,
    ...batch,
    status: { state: 'waiting' },
    sentBytes: signal(0),
  }));
  uploads.value = [...kept, ...added];
  startSome();
}

export function tooManyFiles(): Error {
  return new Error(`the console uploads ${MAX_QUEUED_FILES} files at a time; use rclone or muntar`);
}

/** For an upload whose name is taken, this is the consent to replace. */
export function resume(chosen: Upload[]): void {
  for (const upload of chosen) {
    const { status } = upload;
    const replacing = status.state === 'taken' ? (status.existing?.etag ?? UNSEEN) : undefined;
    upload.status = { state: 'waiting', replacing };
    upload.made.clear();
  }
  startSome();
}

export function skip(chosen: Upload[]): void {
  for (const upload of chosen) {
    if (upload.status.state === 'sending') upload.status.stop.abort();
    else if (isUnsettled(upload)) upload.status = { state: 'skipped' };
  }
  startSome();
}

/** Empties the queue. Resolves once what was being sent has stopped and cleared its parts away. */
export async function dropUploads(): Promise<void> {
  const outcomes = uploads.value.flatMap(({ status }) =>
    status.state === 'sending' ? status.outcome : [],
  );
  skip(uploads.value);
  uploads.value = [];
  await Promise.all(outcomes);
}

export function isUnsettled({ status }: Upload): boolean {
  return status.state !== 'done' && status.state !== 'skipped';
}

export function inState(...states: Status['state'][]): Upload[] {
  return uploads.value.filter(({ status }) => states.includes(status.state));
}

function startSome(): void {
  const room = MAX_AT_ONCE - inState('sending').length;
  for (const upload of inState('waiting').slice(0, room)) void run(upload);
  uploads.value = [...uploads.value];
}

async function run(upload: Upload): Promise<void> {
  const replacing = upload.status.state === 'waiting' ? upload.status.replacing : undefined;
  const stop = new AbortController();
  const outcome = acrossSessions(stop.signal, () => send(upload, replacing, stop.signal)).catch(
    async (error: unknown): Promise<Status> =>
      stop.signal.aborted
        ? { state: 'skipped' }
        : { state: 'failed', problem: await problemOf(upload, error) },
  );
  upload.status = { state: 'sending', stop, outcome };
  upload.sentBytes.value = 0;
  upload.status = await outcome;
  startSome();
  // A listing that is already on its way will do, except after the last upload.
  void queries.invalidateQueries({}, { cancelRefetch: inState('sending').length === 0 });
}

async function send(
  upload: Upload,
  replacing: string | undefined,
  stop: AbortSignal,
): Promise<Status> {
  const { space, folder, path, file, sentBytes } = upload;
  const key = folder + path;
  if (space.needsFolders) await makeFolders(upload, stop);

  // A browser sends the whole body before it reads a refusal, so the name is looked at first.
  const { existing, isHidden } = await look(space, key);
  if (existing?.etag !== undefined && existing.etag !== replacing) {
    return { state: 'taken', existing };
  }

  stop.throwIfAborted();
  let condition: HeaderValues = { 'If-None-Match': '*' };
  if (existing?.etag) condition = { 'If-Match': existing.etag };
  else if (isHidden && replacing === UNSEEN) condition = {};
  try {
    await space.put(key, file, condition, {
      signal: stop,
      onProgress: (bytes) => (sentBytes.value = bytes),
    });
    return { state: 'done' };
  } catch (error) {
    if (!hasStatus(error, 409, 412)) throw error;
    const { existing: rival, isHidden: isRivalHidden } = await look(space, key);
    if (isRivalHidden && hasStatus(error, 412)) return { state: 'taken' };
    if (rival?.etag === undefined || rival.etag === existing?.etag) throw error;
    return { state: 'taken', existing: rival };
  }
}

async function look(
  space: Space,
  key: string,
): Promise<{ existing?: Description; isHidden?: boolean }> {
  try {
    return { existing: await describe(space, key) };
  } catch (error) {
    if (!hasStatus(error, 403, 404)) throw error;
    return { isHidden: hasStatus(error, 403) };
  }
}

async function makeFolders({ space, folder, path, made }: Upload, stop: AbortSignal) {
  let parent = folder;
  for (const name of path.split('/').slice(0, -1)) {
    stop.throwIfAborted();
    parent += `${name}/`;
    if (!made.has(parent)) made.set(parent, space.makeFolder(parent));
    await made.get(parent)?.catch((error: unknown) => {
      made.delete(parent);
      throw error;
    });
  }
}

/** A browser reports a file that it can no longer read as if the network had failed. */
async function problemOf({ file }: Upload, error: unknown): Promise<string> {
  try {
    if (hasStatus(error, 0)) await file.slice(0, 1).arrayBuffer();
    return explain(error);
  } catch {
    return 'The file has changed or moved since you chose it. Choose it again.';
  }
}

addEventListener('beforeunload', (event) => {
  if (inState('waiting', 'sending').length > 0) event.preventDefault();
});

// The queue outlasts a session, but what one person queued must not be sent as the next.
let owner: string | undefined;
secret.subscribe((value) => {
  if (value === null || holderOf(value) === owner) return;
  owner = holderOf(value);
  const cutOff = uploads.value.filter(isUnsettled).length;
  if (cutOff > 0) reportFailure(`The last user’s ${count(cutOff, 'upload')} did not finish`);
  void dropUploads();
});
