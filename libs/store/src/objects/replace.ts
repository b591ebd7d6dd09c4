import type { Found } from '@mobula/moray-client';
import type { Step } from '../metadata/table.ts';
import { queueBlobs } from './garbage.ts';
import type { ObjectName, PlainName, Slot, StoredObject } from './object.ts';
import { countUsage } from './usage.ts';

export function plainSlot(name: PlainName, current: Found<StoredObject> | undefined): Slot {
  return {
    current: current?.value,
    displaced: current?.value,
    fill: (next) => ({
      steps: [
        name.row.put(name.record(next), current?.etag ?? null),
        ...name.guard(current ? 0 : 1),
        ...(current ? queueBlobs(name, current.value.content) : []),
        ...countUsage(name, current?.value, next),
      ],
      result: next,
    }),
  };
}

/** The one commit that empties a name. */
export function removeObject(name: PlainName, current: Found<StoredObject>): Step[] {
  return [name.row.delete(current.etag), ...name.guard(-1), ...releaseObject(name, current.value)];
}

/** The steps that give back an object's space, for a commit that drops its record. */
export function releaseObject(name: ObjectName, object: StoredObject): Step[] {
  return [...queueBlobs(name, object.content), ...countUsage(name, object)];
}
