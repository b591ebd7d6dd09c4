/*
 * The queue of uploads, which goes on as people move between pages.
 *
 * Nothing is overwritten unasked. A first attempt may only create. If the name is taken the upload
 * waits for a decision, and then replaces just the object that was there when the question was put.
 */
import { type Signal, signal } from '@preact/signals';
import { hasStatus } from '../api/http.ts';
import { queries } from '../api/queries.ts';
import { secret } from '../api/secret.ts';
import { count } from '../ui/format.ts';
import { explain, reportFailure } from '../ui/toasts.tsx';
import { describe, type Description, type Space } from './space.ts';

const MAX_AT_ONCE = 3;
export const MAX_QUEUED_FILES = 10_000;

/** `path` is relative to the folder that it goes into. */
export interface Chosen {
  path: string;
  file: File;
}

type Status =
  | { state: 'waiting'; replacing?: string }
  | { state: 'sending'; stop: AbortController }
  | { state: 'taken'; existing: Description }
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
    const replacing = status.state === 'taken' ? status.existing.etag : undefined;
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
  upload.status = { state: 'sending', stop };
  upload.sentBytes.value = 0;
  upload.status = await send(upload, replacing, stop.signal).catch((error: unknown): Status =>
    stop.signal.aborted ? { state: 'skipped' } : { state: 'failed', problem: explain(error) },
  );
  startSome();
  // A listing that is already on its way will do, except after the last upload.
  void queries.invalidateQueries({}, { cancelRefetch: inState('sending').length === 0 });
}

async function send(upload: Upload, replacing: string | undefined, stop: AbortSignal) {
  const { space, folder, path, file, sentBytes } = upload;
  const key = folder + path;
  if (space.needsFolders) await makeFolders(upload);

  // A browser sends the whole body before it reads a refusal, so the name is looked at first.
  const existing = await describe(space, key).catch((error: unknown) => {
    if (!hasStatus(error, 403, 404)) throw error;
  });
  if (existing?.etag !== undefined && existing.etag !== replacing) {
    return { state: 'taken', existing } as const;
  }
  await space.put(
    key,
    file,
    existing?.etag ? { 'If-Match': existing.etag } : { 'If-None-Match': '*' },
    {
      signal: stop,
      onProgress: (bytes) => (sentBytes.value = bytes),
    },
  );
  return { state: 'done' } as const;
}

async function makeFolders({ space, folder, path, made }: Upload): Promise<void> {
  let parent = folder;
  for (const name of path.split('/').slice(0, -1)) {
    parent += `${name}/`;
    if (!made.has(parent)) made.set(parent, space.makeFolder(parent));
    await made.get(parent);
  }
}

addEventListener('beforeunload', (event) => {
  if (inState('waiting', 'sending').length > 0) event.preventDefault();
});

// Or what one person queued would be sent as the next.
secret.subscribe(() => {
  const cutOff = inState('waiting', 'sending').length;
  if (cutOff > 0) reportFailure(`The session ended before ${count(cutOff, 'upload')} did`);
  skip(uploads.value);
  uploads.value = [];
});
