import { QueryClient } from '@tanstack/preact-query';
import { ApiError } from './http.ts';
import { secret } from './secret.ts';

const MAX_RETRIES = 1;

/** Remembers what the server has said, for all the pages. */
export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      // A cluster on this machine is there whether or not the browser thinks itself online.
      networkMode: 'always',
      retry: (failures, error) =>
        failures < MAX_RETRIES && error instanceof ApiError && [0, 503].includes(error.status),
    },
  },
});

/** Reads again whatever is on the screen. */
export function refresh(): Promise<void> {
  return queries.invalidateQueries();
}

// Nothing that one person saw is left for the next.
secret.subscribe(() => queries.clear());
