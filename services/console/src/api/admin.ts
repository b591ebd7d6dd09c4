import { useQuery } from '@tanstack/preact-query';
import { requestJson } from './http.ts';

/** `path` is the segments that follow `/_admin`. */
export function admin<Result>(method: string, path: string[], body?: object): Promise<Result> {
  return requestJson<Result>(method, adminTarget(path), body);
}

export function adminTarget(path: string[]): string {
  // A browser would resolve these, and so send the request to another resource.
  if (path.some((segment) => /^\.{0,2}$/.test(segment))) throw new Error('that is not a name');
  return `/manta/_admin/${path.map(encodeURIComponent).join('/')}`;
}

export function useAdmin<Result>(path: string[], refetchInterval?: number) {
  return useQuery({
    queryKey: ['admin', ...path],
    queryFn: () => admin<Result>('GET', path),
    refetchInterval,
  });
}
