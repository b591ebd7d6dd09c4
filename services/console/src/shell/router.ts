// Routes live in the fragment, where a browser tidies no name and from where it sends none.
import { signal } from '@preact/signals';
import { withQuery } from '../api/http.ts';

export interface Route {
  segments: string[];
  query: URLSearchParams;
}

/** What a page learns from `#/SECTION/ACCOUNT/ITEM?QUERY`. */
export interface PageProps {
  account: string;
  item: string | undefined;
  query: URLSearchParams;
}

export const route = signal(readRoute());
addEventListener('hashchange', () => (route.value = readRoute()));

/** Segments are never empty. An object's name, which may be anything, goes in the query. */
export function href(segments: string[], query: Record<string, string | undefined> = {}): string {
  return withQuery(`#/${segments.map(encodeURIComponent).join('/')}`, query);
}

export function navigate(to: string, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', to);
  route.value = readRoute();
}

function readRoute(): Route {
  const [, path = '', query] = /^#?([^?]*)(.*)$/s.exec(location.hash) ?? [];
  const segments = path.split('/').filter(Boolean).map(decode);
  return { segments, query: new URLSearchParams(query) };
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
