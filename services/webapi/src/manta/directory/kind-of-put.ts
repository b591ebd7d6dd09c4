import type { IncomingHttpHeaders } from 'node:http';

const SPECIAL_TYPE = /^application\/json\s*;(?:.*;)?\s*type="?(directory|link)"?\s*(;|$)/i;

/** A PUT's content type says what it makes. */
export function kindOfPut(headers: IncomingHttpHeaders): 'directory' | 'link' | 'object' {
  const kind = SPECIAL_TYPE.exec(headers['content-type'] ?? '')?.[1]?.toLowerCase();
  return kind === 'directory' || kind === 'link' ? kind : 'object';
}
