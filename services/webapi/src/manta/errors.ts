import { AuthError, type AuthErrorCode } from '@mobula/auth';
import { NamedError } from '@mobula/runtime';
import { StoreError, type StoreErrorCode } from '@mobula/store';
import type { RequestHandler } from 'express';
import type { OutgoingHttpHeaders } from 'node:http';
import { HttpError } from '../http/errors.ts';
import { jsonReply } from './json.ts';

const RETRY_SOON = { 'Retry-After': '1' };

type Wording = [status: number, code: string, headers?: Record<string, string>];

const STORE_ERRORS: Record<StoreErrorCode, Wording> = {
  InvalidPath: [400, 'InvalidResource'],
  InvalidBucketName: [422, 'InvalidBucketName'],
  InvalidObjectName: [422, 'InvalidBucketObjectName'],
  NoSuchPath: [404, 'ResourceNotFound'],
  NoSuchDirectory: [404, 'DirectoryDoesNotExist'],
  NoSuchBucket: [404, 'BucketNotFound'],
  NoSuchObject: [404, 'ObjectNotFound'],
  NoSuchVersion: [404, 'ObjectNotFound'],
  NoSuchUpload: [404, 'ResourceNotFound'],
  IsDirectory: [400, 'OperationNotAllowedOnDirectory'],
  ParentNotDirectory: [400, 'ParentNotDirectory'],
  TopLevelDirectory: [400, 'OperationNotAllowedOnRootDirectory'],
  DirectoryNotEmpty: [400, 'DirectoryNotEmpty'],
  DirectoryFull: [409, 'DirectoryLimitExceeded'],
  BucketExists: [409, 'BucketAlreadyExists'],
  BucketNameTaken: [409, 'BucketAlreadyExists'],
  ObjectLocked: [403, 'ObjectLocked'],
  BucketNotEmpty: [409, 'BucketNotEmpty'],
  UploadFinished: [409, 'InvalidMultipartUploadState'],
  InvalidParts: [409, 'MultipartUploadInvalidArgument'],
  BadDigest: [400, 'ContentMD5Mismatch'],
  IncompleteBody: [400, 'BadRequestError'],
  TooLarge: [413, 'MaxContentLengthExceeded'],
  QuotaExceeded: [403, 'QuotaExceeded'],
  NotEnoughSpace: [507, 'NotEnoughSpace'],
  Contended: [409, 'ConcurrentRequest'],
  Overloaded: [503, 'ThrottledError', RETRY_SOON],
  MetadataUnavailable: [503, 'ServiceUnavailable', RETRY_SOON],
  StorageUnavailable: [503, 'InternalError', { 'Retry-After': '30' }],
  OutcomeUnknown: [500, 'InternalError'],
};

const AUTH_STATUSES: Record<AuthErrorCode, number> = {
  InvalidHeader: 400,
  RequestExpired: 400,
  AccountBlocked: 403,
  AccountDoesNotExist: 403,
  AuthorizationFailed: 403,
  AuthorizationSchemeNotAllowed: 403,
  InvalidAuthenticationToken: 403,
  InvalidKeyId: 403,
  InvalidQueryStringAuthentication: 403,
  InvalidSignature: 403,
  KeyDoesNotExist: 403,
  NoMatchingRoleTag: 403,
  UserDoesNotExist: 403,
  InvalidRole: 409,
  InvalidRoleTag: 409,
};

/** The codes that the Buckets API spells differently. */
const V2_CODES: Record<string, string> = {
  BadRequestError: 'BadRequest',
  MethodNotAllowedError: 'MethodNotAllowed',
  RequestedRangeNotSatisfiableError: 'RangeNotSatisfiable',
};

export function toMantaError(error: Error): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof AuthError) {
    return new HttpError(AUTH_STATUSES[error.code], error.code, error.message);
  }
  if (error instanceof StoreError) {
    const [status, code, headers] = STORE_ERRORS[error.code];
    return new HttpError(status, code, error.message, headers);
  }
  if (error instanceof URIError) {
    return new HttpError(400, 'InvalidResource', 'the path is not percent-encoded UTF-8');
  }
  if (error instanceof NamedError) {
    const message = `a service behind this one failed (${error.name})`;
    return new HttpError(503, 'ServiceUnavailable', message, RETRY_SOON);
  }
  return new HttpError(500, 'InternalError', 'an unexpected error occurred; the log has its cause');
}

export function renderError(
  { code, message, headers }: HttpError,
  version: 1 | 2 = 1,
): { headers: OutgoingHttpHeaders; body: Buffer } {
  const spelled = (version === 2 ? V2_CODES[code] : undefined) ?? code;
  return jsonReply({ code: spelled, message }, headers);
}

export function badRequest(message: string): HttpError {
  return new HttpError(400, 'BadRequestError', message);
}

export function resourceNotFound(path: string): HttpError {
  return new HttpError(404, 'ResourceNotFound', `${path} was not found`);
}

export function methodNotAllowed(method: string, allowed: string): HttpError {
  const message = `${method} is not allowed here; use ${allowed}`;
  return new HttpError(405, 'MethodNotAllowedError', message, { Allow: allowed });
}

/** The handler for every method but the `allowed` ones. */
export function allowOnly(allowed: string): RequestHandler {
  return ({ method }) => {
    throw methodNotAllowed(method, allowed);
  };
}
