import { AuthError, S3AuthError, type S3AuthErrorCode } from '@mobula/auth';
import { NamedError } from '@mobula/runtime';
import { StoreError, type StoreErrorCode } from '@mobula/store';
import { HttpError } from '../http/errors.ts';

const RETRY_SOON = { 'Retry-After': '1' };

type Wording = [status: number, code: string, headers?: Record<string, string>];

/** These arise only under directories, which S3 cannot name. */
const UNREACHABLE: Wording = [500, 'InternalError'];

const STORE_ERRORS: Record<StoreErrorCode, Wording> = {
  InvalidBucketName: [400, 'InvalidBucketName'],
  InvalidObjectName: [400, 'KeyTooLongError'],
  NoSuchBucket: [404, 'NoSuchBucket'],
  NoSuchObject: [404, 'NoSuchKey'],
  NoSuchVersion: [404, 'NoSuchVersion'],
  NoSuchUpload: [404, 'NoSuchUpload'],
  UploadFinished: [404, 'NoSuchUpload'],
  BucketExists: [409, 'BucketAlreadyOwnedByYou'],
  BucketNameTaken: [409, 'BucketAlreadyExists'],
  BucketNotEmpty: [409, 'BucketNotEmpty'],
  ObjectLocked: [403, 'AccessDenied'],
  InvalidParts: [400, 'InvalidPart'],
  BadDigest: [400, 'BadDigest'],
  IncompleteBody: [400, 'IncompleteBody'],
  TooLarge: [400, 'EntityTooLarge'],
  QuotaExceeded: [403, 'QuotaExceeded'],
  NotEnoughSpace: [507, 'InsufficientCapacity'],
  Contended: [409, 'OperationAborted'],
  Overloaded: [503, 'SlowDown', RETRY_SOON],
  MetadataUnavailable: [503, 'ServiceUnavailable', RETRY_SOON],
  StorageUnavailable: [503, 'ServiceUnavailable', RETRY_SOON],
  OutcomeUnknown: [500, 'InternalError'],
  InvalidPath: UNREACHABLE,
  NoSuchPath: UNREACHABLE,
  NoSuchDirectory: UNREACHABLE,
  IsDirectory: UNREACHABLE,
  ParentNotDirectory: UNREACHABLE,
  TopLevelDirectory: UNREACHABLE,
  DirectoryNotEmpty: UNREACHABLE,
  DirectoryFull: UNREACHABLE,
};

const AUTH_STATUSES: Record<S3AuthErrorCode, number> = {
  AuthorizationHeaderMalformed: 400,
  AuthorizationQueryParametersError: 400,
  InvalidArgument: 400,
  MalformedPolicy: 400,
  AccessDenied: 403,
  InvalidAccessKeyId: 403,
  RequestTimeTooSkewed: 403,
  SignatureDoesNotMatch: 403,
};

/** What the HTTP layer that both protocols share calls by Manta's names. */
const RESPELLED: Record<string, Wording> = {
  UploadTimeout: [400, 'RequestTimeout'],
  BadRequestError: [400, 'BadRequest'],
  ContentLengthRequired: [400, 'BadRequest'],
  RequestHeaderFieldsTooLarge: [400, 'RequestHeaderSectionTooLarge'],
};

export function toS3Error(error: Error): HttpError {
  const [status, code, headers] = wordingOf(error);
  const isOurs = status >= 500 && !(error instanceof StoreError || error instanceof HttpError);
  return new HttpError(
    status,
    code,
    isOurs ? 'the request failed; the log has the cause' : error.message,
    headers,
  );
}

function wordingOf(error: Error): Wording {
  if (error instanceof HttpError)
    return RESPELLED[error.code] ?? [error.status, error.code, error.headers];
  if (error instanceof StoreError) return STORE_ERRORS[error.code];
  if (error instanceof S3AuthError) return [AUTH_STATUSES[error.code], error.code];
  if (error instanceof AuthError) return [403, 'AccessDenied'];
  if (error instanceof URIError) return [400, 'InvalidURI'];
  return error instanceof NamedError
    ? [503, 'ServiceUnavailable', RETRY_SOON]
    : [500, 'InternalError'];
}

export const badInput = (code: string, message: string) => new HttpError(400, code, message);
export const invalidArgument = (message: string) => badInput('InvalidArgument', message);
export const invalidRequest = (message: string) => badInput('InvalidRequest', message);
export const malformedXml = (message: string) => badInput('MalformedXML', message);
export const accessDenied = (message: string) => new HttpError(403, 'AccessDenied', message);

export function notImplemented(what: string): HttpError {
  return new HttpError(501, 'NotImplemented', `${what} is not supported`);
}
