import { createHash } from 'node:crypto';
import type { Blobs } from '../blobs/blobs.ts';
import type { Content } from '../blobs/content.ts';
import { StoreError } from '../errors.ts';
import type { Operation } from '../operation.ts';
import { MIN_PART_BYTES, type MultipartUpload, type Part } from '../uploads/upload.ts';

/** Picks the parts that `etags` list, where position i stands for part i. */
export function chooseParts(uploaded: Part[], etags: string[]): Part[] {
  const byNumber = new Map(uploaded.map((part) => [part.number, part]));
  return etags.map((etag, number) => {
    const part = byNumber.get(number);
    if (!part) throw invalid(`part ${number} has not been uploaded`);
    if (part.etag !== etag) throw invalid(`part ${number} has etag ${part.etag}, not ${etag}`);
    if (part.contentLength < MIN_PART_BYTES && number < etags.length - 1) {
      const rule = `all but the last need ${MIN_PART_BYTES}`;
      throw invalid(`part ${number} has ${part.contentLength} bytes; ${rule}`);
    }
    return part;
  });
}

export function checkSize({ size: declared }: MultipartUpload, { size }: Content): void {
  if (declared === undefined || declared === size) return;
  throw invalid(`the parts add up to ${size} bytes, not the declared ${declared}`);
}

/** Manta's clients expect the MD5 of the whole object, which takes one full read. */
export async function digest(
  blobs: Blobs,
  upload: MultipartUpload,
  content: Content,
  operation: Operation,
): Promise<string> {
  const md5 = createHash('md5');
  const bytes = await blobs.read(content, { start: 0, end: content.size }, operation);
  for await (const chunk of Buffer.isBuffer(bytes) ? [bytes] : bytes) md5.update(chunk as Buffer);
  const computed = md5.digest('base64');
  if (upload.md5 === undefined || upload.md5 === computed) return computed;
  throw invalid(`the parts have MD5 ${computed}, not the declared ${upload.md5}`);
}

export function summarize(etags: string[]): string {
  return createHash('md5').update(etags.join('')).digest('base64');
}

function invalid(message: string): StoreError {
  return new StoreError('InvalidParts', message);
}
