import { NamedError } from '@mobula/runtime';
import type { Call } from './call.ts';

/** Fast has no authentication, so the calls that only the cluster's members may make are not served on it. */
export function requireMember(call: Call): void {
  if (call.overFast) throw new NamedError('FastError', 'this method is served over gRPC only');
}
