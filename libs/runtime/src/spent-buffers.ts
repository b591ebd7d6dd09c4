/*
 * Node reads each chunk of a body into a new buffer. Those take almost no room in the heap, so they
 * bring no scavenge until tens of megabytes have piled up, and V8 then takes the pile for growth and
 * marks the whole heap, several times a second. An early scavenge frees them for a fraction of that.
 */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A buffer that lives through two scavenges grows old, so this must exceed what a transfer holds. */
const SCAVENGE_EVERY_BYTES = 4 * 1024 * 1024;

type Collector = (options: { type: 'minor' }) => void;

let collect: Collector | undefined;
let spentBytes = 0;

/** To be called for each chunk that passes through. */
export function countSpentBuffer({ length }: Buffer): void {
  spentBytes += length;
  if (spentBytes < SCAVENGE_EVERY_BYTES) return;
  spentBytes = 0;
  (collect ??= findCollector())({ type: 'minor' });
}

/** The flag affects only contexts that are made after it is set. */
function findCollector(): Collector {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as Collector;
}
