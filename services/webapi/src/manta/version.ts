import type { Exchange } from '../http/exchange.ts';

const BUCKETS_ROUTE = /^\/+[^/?]+\/+buckets($|[/?])/;

/** Manta v1 is the Directory API and v2 the Buckets API. They differ in a few spellings. */
export function apiVersion({ request }: Exchange): 1 | 2 {
  return BUCKETS_ROUTE.test(request.originalUrl) ? 2 : 1;
}
