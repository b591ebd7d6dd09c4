import type { NamePage, NameQuery } from '@mobula/store';
import type { Call } from '../call.ts';
import { jsonLines } from '../json.ts';
import { invalidParameter, MAX_PAGE_SIZE, nameParameter, requestedLimit } from '../paging.ts';

/** Begins a marker that is not a name, but stands for one that a header could not carry. */
const ENCODED_MARKER = '~base64url~';
const FITS_A_HEADER = /^[!-~]([ -~]*[!-~])?$/;

export function requestedQuery({ query }: Call): NameQuery {
  const delimiter = nameParameter(query, 'delimiter');
  if (delimiter !== undefined && !/^.$/su.test(delimiter)) {
    throw invalidParameter('delimiter', delimiter, 'it must be one character');
  }
  return {
    prefix: nameParameter(query, 'prefix') ?? '',
    after: decodeMarker(nameParameter(query, 'marker')),
    delimiter,
    limit: requestedLimit(query, MAX_PAGE_SIZE),
  };
}

export function sendListing<Value>(
  { exchange }: Call,
  { items, next }: NamePage<Value>,
  describe: (value: Value) => object,
): void {
  const markerAfter = (index: number) => {
    const { name = '', value } = items[index] ?? {};
    return value === undefined ? markerAfterGroup(name, items[index + 1]?.name ?? next) : name;
  };
  const lines = items.map(({ name, value }, index) =>
    value === undefined
      ? { name, type: 'group', nextMarker: markerAfter(index) }
      : { name, ...describe(value) },
  );
  const more = next !== undefined && { 'Next-Marker': encodeMarker(markerAfter(items.length - 1)) };
  exchange.reply(200, { 'Content-Type': 'application/x-json-stream', ...more }, jsonLines(lines));
}

/**
 * Manta raises the group's last character by one. A marker is exclusive, so that would skip a name
 * which happens to equal the result. The group's own name also resumes after the group.
 */
function markerAfterGroup(group: string, following: string | undefined): string {
  const raised = group.slice(0, -1) + String.fromCharCode(group.charCodeAt(group.length - 1) + 1);
  return raised === following || !/[ -~]$/.test(raised) ? group : raised;
}

function encodeMarker(name: string): string {
  if (FITS_A_HEADER.test(name) && !name.startsWith(ENCODED_MARKER)) return name;
  return ENCODED_MARKER + Buffer.from(name).toString('base64url');
}

function decodeMarker(marker: string | undefined): string | undefined {
  if (!marker?.startsWith(ENCODED_MARKER)) return marker;
  const name = Buffer.from(marker.slice(ENCODED_MARKER.length), 'base64url').toString();
  return encodeMarker(name) === marker && !name.includes('\0') ? name : marker;
}
