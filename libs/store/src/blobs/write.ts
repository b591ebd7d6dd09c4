/**
 * Stores one body as one blob.
 *
 * A small body is held in memory and offered to node after node until enough have it. A large one
 * cannot be sent twice, so:
 *
 *   1. Ask nodes whether they have room, until enough say yes. This weeds out the dead and the full.
 *   2. Stream to all of them, at the pace of the slowest. One that fails drops out.
 *   3. End the streams only when the body has proved whole. A node keeps nothing of a broken stream.
 *   4. Check each node's checksum against ours.
 *   5. For each node that dropped out, have another pull the blob from a survivor.
 */
import { Checksummer, checksumOf, join, makoError, MAX_PACKED_BYTES } from '@mobula/mako-client';
import type { CheckedBody } from './checked-body.ts';
import type { Extent } from './content.ts';
import { FanOut } from './fan-out.ts';
import type { NewBlob } from './new-blob.ts';

/** Resolves to the body's extents: one, or none if it is empty. */
export async function writeBlob(
  blob: NewBlob,
  body: CheckedBody,
  declaredSize: number | undefined,
): Promise<Extent[]> {
  const head: Buffer[] = [];
  for (let chunk; body.size <= MAX_PACKED_BYTES && (chunk = await body.next());) head.push(chunk);
  if (body.size === 0) return [];

  if (body.size <= MAX_PACKED_BYTES) {
    const bytes = join(head);
    const checksum = checksumOf(bytes);
    await blob.fill(bytes.length, (client) => client.put(blob, bytes, checksum, blob.requestId));
  } else {
    await stream(blob, head, body, declaredSize ?? body.size);
    await blob.fillFrom([...blob.holders], blob.id, body.size);
  }
  return [blob.extent(body.size)];
}

async function stream(
  blob: NewBlob,
  head: Buffer[],
  body: CheckedBody,
  size: number,
): Promise<void> {
  const nodes = await blob.reserve(size);
  const summer = new Checksummer();
  const fanOut = new FanOut();
  let checksum: number | undefined;

  const copies = nodes.map(async (node) => {
    const branch = fanOut.branch();
    await blob.copyTo(node, async (client) => {
      const stored = await client.upload(blob, branch, blob.requestId);
      if (stored.checksum === checksum && stored.size === body.size) return stored;
      throw makoError('ChecksumMismatchError', `blob ${blob.id} was damaged on its way`);
    });
    branch.destroy();
  });

  try {
    for (let chunk; fanOut.isOpen && (chunk = head.shift() ?? (await body.next()));) {
      summer.update(chunk);
      await fanOut.write(chunk);
    }
    checksum = summer.finish();
    fanOut.end();
  } catch (error) {
    fanOut.abort();
    throw error;
  } finally {
    await Promise.all(copies);
  }
  if (blob.holders.length === 0) throw blob.shortage(body.size);
}
