// An operator's way to remove what a client has left behind.
import { HttpError } from '../../http/errors.ts';
import type { Call } from '../call.ts';
import { methodNotAllowed } from '../errors.ts';
import { requestedName, requestedPartNumber, requestedUpload } from './requested-upload.ts';

export async function deleteUpload(call: Call): Promise<void> {
  requireDeliberateOperator(call);
  await call.store.uploads.delete(requestedName(call), call.exchange);
  call.exchange.reply(204);
}

export async function deletePart(call: Call): Promise<void> {
  const { exchange, store } = call;
  requireDeliberateOperator(call);
  const [name, upload] = await requestedUpload(call);
  const part = store.uploads.part(name, upload, requestedPartNumber(call));
  await store.uploads.deletePart(part, exchange);
  exchange.reply(204);
}

function requireDeliberateOperator({ caller, query }: Call): void {
  if (!caller.account?.operator) throw methodNotAllowed('DELETE', 'HEAD');
  if (query.get('allowMpuDeletes') === 'true') return;
  throw new HttpError(422, 'UnprocessableEntityError', 'add ?allowMpuDeletes=true to delete this');
}
