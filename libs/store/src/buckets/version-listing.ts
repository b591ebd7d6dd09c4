/** All the versions in a bucket, by name and newest first: its current objects, merged with the rest. */
import { compareUtf8 } from '@mobula/runtime';
import type { Metadata } from '../metadata/metadata.ts';
import type { StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import { BucketObjectName } from './bucket-object-name.ts';
import { BUCKET_OBJECTS, type BucketName } from './bucket.ts';
import { groupOf, listAllNames, type Listed } from './listing.ts';
import { listRows } from './named-rows.ts';
import { type DeleteMarker, idOf, rankOf, sequenceIn, VERSIONS } from './version.ts';

const LISTED_FIELDS = [
  ...(['etag', 'contentLength', 'contentType', 'contentMD5', 'multipartEtag', 'checksum'] as const),
  ...(['mtime', 'versionId', 'sequence', 'acl', 'tags'] as const),
];

export type ListedObject = Pick<StoredObject, (typeof LISTED_FIELDS)[number]>;
export type ListedVersion = (ListedObject | DeleteMarker) & { isLatest: boolean };

export interface VersionQuery {
  prefix: string;
  delimiter?: string;
  /** Start after this name, or with `versionId` after that version of it. */
  after?: { name: string; versionId?: string };
}

export async function* listVersions(
  metadata: Metadata,
  bucket: BucketName,
  query: VersionQuery,
  operation: Operation,
): AsyncGenerator<Listed<ListedVersion>> {
  const { after } = query;
  const resumed = await resume(metadata, bucket, query, operation);
  // Deleting what an earlier page listed may have made an older version current.
  if (resumed?.current) yield { name: resumed.name, value: { ...resumed.current, isLatest: true } };

  const start = after && { name: after.name, rank: resumed?.rank };
  const fields = [...LISTED_FIELDS, 'deleteMarker'];
  const source = { table: BUCKET_OBJECTS, scope: `${bucket.key}/`, fields: LISTED_FIELDS };
  const currents = listAllNames(metadata, source, { ...query, after: after?.name }, operation);
  const archive = listRows(
    metadata,
    VERSIONS,
    bucket,
    { ...query, after: start, fields },
    operation,
  );

  // In this order a version that is archived meanwhile is met twice, and so is never missed.
  let [current, archived] = [await currents.next(), await archive.next()];
  let previous: Listed<ListedObject | DeleteMarker> | undefined = resumed && { name: resumed.name };
  while (!current.done || !archived.done) {
    const takesCurrent =
      archived.done || (!current.done && compareUtf8(current.value.name, archived.value.name) <= 0);
    const item = (takesCurrent ? current : archived).value as Listed<ListedObject | DeleteMarker>;
    const isLatest = item.name !== previous?.name;
    const isRepeat =
      !isLatest && (!item.value || (previous?.value && idOf(previous.value) === idOf(item.value)));
    if (!isRepeat) yield { name: item.name, value: item.value && { ...item.value, isLatest } };
    previous = item;
    if (takesCurrent) current = await currents.next();
    else archived = await archive.next();
  }
}

/** Where to go on within the name that the last page ended in. */
async function resume(
  metadata: Metadata,
  bucket: BucketName,
  query: VersionQuery,
  operation: Operation,
) {
  const { name: text = '', versionId } = query.after ?? {};
  if (versionId === undefined || !text.startsWith(query.prefix) || groupOf(text, query))
    return undefined;

  const name = new BucketObjectName(metadata, bucket, text);
  const current = (await metadata.read(name.row, operation))?.value;
  const history = (await metadata.read(name.historyRow, operation))?.value;
  const nullSequence =
    current && !current.versionId ? (current.sequence ?? 0) : history?.nullSequence;
  // A null version that is gone has left no trace of its place, so the name starts over.
  const sequence = sequenceIn(versionId) ?? nullSequence ?? Number.MAX_SAFE_INTEGER;
  const isOlder = current !== undefined && (current.sequence ?? 0) < sequence;
  return { name: text, rank: rankOf(sequence), current: isOlder ? current : undefined };
}
