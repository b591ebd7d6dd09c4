import type { Found } from '@mobula/moray-client';
import type { Step } from '../metadata/table.ts';
import { queueBlobs } from './garbage.ts';
import type { ObjectName, StoredObject } from './object.ts';
import { countUsage } from './usage.ts';

/** The one commit that makes a name hold `next` in place of `current`. */
export function replaceObject(
  name: ObjectName,
  current: Found<StoredObject> | undefined,
  next: StoredObject,
): Step[] {
  return [
    name.row.put(name.record(next), current?.etag ?? null),
    ...name.guard(current ? 0 : 1),
    ...(current ? queueBlobs(name, current.value.content) : []),
    ...countUsage(name, current?.value, next),
  ];
}

/** The one commit that empties a name. */
export function removeObject(name: ObjectName, current: Found<StoredObject>): Step[] {
  return [name.row.delete(current.etag), ...name.guard(-1), ...releaseObject(name, current.value)];
}

/** The steps that give back an object's space, for a commit that drops its record. */
export function releaseObject(name: ObjectName, object: StoredObject): Step[] {
  return [...queueBlobs(name, object.content), ...countUsage(name, object)];
}
