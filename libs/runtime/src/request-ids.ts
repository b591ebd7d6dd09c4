/*
 * A call that serves several requests carries all their ids in the place of one. Commas part the
 * call's items, such as the keys of a lookup, and spaces part the requests that want the same item.
 */

export const BETWEEN_ITEMS = ',';
export const BETWEEN_SHARERS = ' ';

export function splitRequestIds(ids: string): string[] {
  return ids.split(/[, ]/).filter((id) => id !== '');
}
