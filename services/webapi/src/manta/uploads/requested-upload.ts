import { MAX_PARTS, type MultipartUpload, type PathUploadName } from '@mobula/store';
import { HttpError } from '../../http/errors.ts';
import type { Call } from '../call.ts';
import { resourceNotFound } from '../errors.ts';

/** As in Manta, uploads are for the account itself and for operators: never for subusers. */
export function requireUploader({ caller, access, owner }: Call): void {
  if (access.unrestricted && !caller.user) return;
  const message = `multipart uploads under /${owner.login} are only for that account's own keys`;
  throw new HttpError(403, 'AuthorizationFailed', message);
}

export function requestedName(call: Call): PathUploadName {
  requireUploader(call);
  const name = call.store.pathUploads.name(call.owner, call.param('id'));
  if (call.param('prefix') !== name.prefix) throw resourceNotFound(call.exchange.request.path);
  return name;
}

export async function requestedUpload(call: Call): Promise<[PathUploadName, MultipartUpload]> {
  const name = requestedName(call);
  return [name, await call.store.uploads.require(name, call.exchange)];
}

export function requestedPartNumber(call: Call): number {
  const text = call.param('part');
  if (/^(0|[1-9]\d*)$/.test(text) && Number(text) < MAX_PARTS) return Number(text);
  throw invalidArgument(`a part's number runs from 0 to ${MAX_PARTS - 1}, not ${text}`);
}

export function partsDirectory({ owner, prefix, id }: PathUploadName): string {
  return `/${owner.login}/uploads/${prefix}/${id}`;
}

export function invalidArgument(message: string): HttpError {
  return new HttpError(409, 'MultipartUploadInvalidArgument', message);
}
