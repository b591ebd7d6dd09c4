/**
 * Whether an `If-Match` or `If-None-Match` header names `etag`. Quotes are optional, since Manta
 * sends its etags bare, and `*` names whatever exists.
 */
export function listsEtag(header: string, etag: string): boolean {
  return header.split(',').some((item) => {
    const tag = item.trim();
    return tag === '*' || tag.replace(/^W\//, '').replace(/^"(.*)"$/, '$1') === etag;
  });
}
