import { StoreError } from '@mobula/store';
import type { Call } from '../call.ts';
import { kindOfPut } from '../directory/kind-of-put.ts';
import { requireUploader } from './requested-upload.ts';

/** Like the other top-level directories, `uploads` can be made again but not replaced or removed. */
export function touchTop(call: Call): void {
  const { exchange, method, owner } = call;
  requireUploader(call);
  if (method !== 'PUT' || kindOfPut(exchange.request.headers) !== 'directory') {
    throw new StoreError(
      'TopLevelDirectory',
      `${method} is not allowed on /${owner.login}/uploads`,
    );
  }
  exchange.reply(204);
}
