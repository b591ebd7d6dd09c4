/** Brings objects to a task. No byte reaches one before a mako has checked it against its CRC. */
import { feedOf, type Input } from '@mobula/jobs';
import { MAX_PACKED_BYTES } from '@mobula/mako-client';
import { isDamaged, mapConcurrently, type StoredObject, verifyCopy } from '@mobula/store';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { MIB } from '../config.ts';
import type { Cell } from '../sandbox/cell.ts';
import { replaceForTasks, writeForTasks } from '../sandbox/kit.ts';
import { INPUT_ROOT, type InputMount, STAGE } from '../sandbox/layout.ts';
import { type Assignment, plainPath } from './assignment.ts';
import { failureOf, TaskError } from './failure.ts';

/** A reducer's small inputs are fetched so many at a time. */
const READ_AHEAD = 32;
const COPY = 'object';

/** A map task's input as a file: the mako's own where that can be, and otherwise a copy. */
export async function stageInput(
  assignment: Assignment,
  cell: Cell,
  path: string,
  object: StoredObject,
): Promise<InputMount> {
  const { inputs, settings } = assignment.workshop;
  const target = INPUT_ROOT + (plainPath(path) ?? '/input');
  const source = await verifiedLocalFile(assignment, cell, object);
  if (source !== undefined) {
    inputs.add('mount');
    return { source, target };
  }

  if (object.contentLength > settings.maxStagedMiB * MIB) {
    const problem = `the input would have to be copied, and is over ${settings.maxStagedMiB} MiB`;
    throw new TaskError('TaskInitError', problem);
  }
  if (isSmall(object))
    replaceForTasks(join(cell.path('io'), COPY), await whole(assignment, object));
  else await copyObject(assignment, object, cell.path('io'), COPY);
  const isLocal = object.content.extents.every(({ nodes }) => nodes.includes(settings.node ?? ''));
  inputs.add(isLocal ? 'local copy' : 'remote copy');
  return { source: join(STAGE.io, COPY), target };
}

/** A small copy may stay until the next one, or the end of the cell. */
export async function unstageInput(cell: Cell, object: StoredObject): Promise<void> {
  if (!isSmall(object)) await rm(join(cell.path('io'), COPY), { force: true });
}

function isSmall({ contentLength }: StoredObject): boolean {
  return contentLength <= MAX_PACKED_BYTES;
}

async function whole(assignment: Assignment, object: StoredObject): Promise<Buffer> {
  const body = await read(assignment, object);
  return Buffer.isBuffer(body) ? body : buffer(body);
}

async function verifiedLocalFile(assignment: Assignment, cell: Cell, { content }: StoredObject) {
  const { blobs, store, settings } = assignment.workshop;
  const { node = '' } = settings;
  const [extent, ...more] = content.extents;
  if (!extent?.nodes.includes(node) || more.length > 0) return undefined;
  if (extent.size <= MAX_PACKED_BYTES || !blobs.nodes.get(node).isUp) return undefined;

  const file = await blobs.locate(node, extent.blobId).catch(() => null);
  const source = file === null ? undefined : await cell.sourceFor(file);
  if (source === undefined) return undefined;
  const state = await verifyCopy(blobs.nodes.get(node), extent, () =>
    assignment.signal.throwIfAborted(),
  );
  if (isDamaged(state)) store.upkeep.damage.mention(extent, assignment.operation);
  return state === 'good' ? source : undefined;
}

export function copyObject(
  assignment: Assignment,
  object: StoredObject,
  top: string,
  name: string,
): Promise<void> {
  return assignment.persist(async () => {
    await rm(join(top, name), { force: true });
    await writeForTasks(top, name, bytesOf(assignment, object));
  });
}

async function* bytesOf(assignment: Assignment, object: StoredObject): AsyncGenerator<Buffer> {
  const body = await read(assignment, object);
  for await (const chunk of Buffer.isBuffer(body) ? [body] : body) {
    assignment.signal.throwIfAborted();
    yield chunk as Buffer;
  }
}

function read(assignment: Assignment, object: StoredObject) {
  const range = { start: 0, end: object.contentLength };
  return assignment.persist((operation) =>
    assignment.workshop.store.objects.read(object, range, operation),
  );
}

/** A page at a time. The list is complete before its reducer exists, so every attempt sees the same. */
export function inputsOfReducer(assignment: Assignment, reducer: number): AsyncGenerator<Input[]> {
  const { workshop, job, attempt, operation } = assignment;
  const list = feedOf(attempt.value.phase, reducer);
  return workshop.jobs.ledger.read(job.id, list, operation, (page) => assignment.persist(page));
}

/** A reducer's inputs, end to end. One that is missing or forbidden becomes an error, and is left out. */
export async function* feed(assignment: Assignment, reducer: number): AsyncGenerator<Buffer> {
  let index = 0;
  for await (const page of inputsOfReducer(assignment, reducer)) {
    for (let at = 0; at < page.length; at += READ_AHEAD) {
      const some = page.slice(at, at + READ_AHEAD);
      const opened = await mapConcurrently(some, READ_AHEAD, (input) =>
        open(assignment, input, index++),
      );
      for (const body of opened) yield* body;
    }
  }
}

async function open(assignment: Assignment, input: Input, index: number) {
  const { workshop, attempt } = assignment;
  try {
    const object = await assignment.find(input.path);
    return isSmall(object) ? [await whole(assignment, object)] : bytesOf(assignment, object);
  } catch (error) {
    const failure = failureOf(error);
    if (!failure || assignment.signal.aborted) throw error;
    await assignment.persist((operation) =>
      workshop.jobs.tasks.skipInput(attempt, index, input, failure, operation),
    );
    return [];
  }
}
