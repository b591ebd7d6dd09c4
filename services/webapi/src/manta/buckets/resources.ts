import type { Action } from '@mobula/auth';
import { BucketName, type ObjectName } from '@mobula/store';
import type { Call } from '../call.ts';

/** The request's bucket, once the caller is known to have the right to `action` on it. */
export function authorizedBucket(call: Call, action: Action): BucketName {
  const { owner, access } = call;
  const name = call.param('bucket');
  access.check(action, { path: `/${owner.login}/buckets/${name}`, roleTags: [] });
  return new BucketName(owner, name);
}

export function requestedObject(call: Call): ObjectName {
  const { owner, access, store } = call;
  access.checkStanding();
  return store.buckets.name(new BucketName(owner, call.param('bucket')), call.param('name'));
}

/** Buckets have no role tags, so only a rule that names the resource can allow a subuser. */
export function authorizeObject(call: Call, action: Action, overwrite?: boolean): void {
  const path = `/${call.owner.login}/buckets/${call.param('bucket')}/objects/${call.param('name')}`;
  call.access.check(action, { path, roleTags: [], overwrite });
}
