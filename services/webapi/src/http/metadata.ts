import { HttpError } from './errors.ts';

const MAX_METADATA_BYTES = 4096;

/** Users' own metadata is stored under `m-*`, whichever API it came through. */
export function checkMetadataSize(stored: Record<string, string>): void {
  const own = Object.entries(stored).filter(([name]) => name.startsWith('m-'));
  const size = own.reduce((sum, [, value]) => sum + value.length, 0);
  if (size <= MAX_METADATA_BYTES) return;
  const message = `the metadata's values hold ${size} bytes; the limit is ${MAX_METADATA_BYTES}`;
  throw new HttpError(400, 'MetadataTooLarge', message);
}
