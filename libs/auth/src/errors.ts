/** Every way in which a request's credentials or rights fall short. The codes are Manta's. */
export type AuthErrorCode =
  /** The caller's account, or the one that owns the resource, is blocked. */
  | 'AccountBlocked'
  | 'AccountDoesNotExist'
  /** The caller is known, or is nobody, and may not do this. */
  | 'AuthorizationFailed'
  /** `Authorization` is neither a `Signature` nor a `Token`. */
  | 'AuthorizationSchemeNotAllowed'
  | 'InvalidAuthenticationToken'
  /** A malformed `Authorization`, an unknown algorithm, or a signed date too far from now. */
  | 'InvalidHeader'
  | 'InvalidKeyId'
  /** A signed URL is incomplete, has expired, or is for another method. */
  | 'InvalidQueryStringAuthentication'
  /** The caller asked for a role of which it is no member. */
  | 'InvalidRole'
  /** A role tag names no role. */
  | 'InvalidRoleTag'
  | 'InvalidSignature'
  | 'KeyDoesNotExist'
  /** The caller has active roles in the account, and none of them tags the resource. */
  | 'NoMatchingRoleTag'
  /** `Date` is long past. */
  | 'RequestExpired'
  | 'UserDoesNotExist';

export class AuthError extends Error {
  override readonly name = 'AuthError';

  constructor(
    readonly code: AuthErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Every way in which a change to an account is turned down. A refused change stores nothing. */
export type ManagementErrorCode =
  | 'AlreadyExists'
  /** Other changes to the same account kept winning. */
  | 'ConcurrentRequest'
  /** Something else depends on what was to be removed. */
  | 'InUse'
  | 'InvalidArgument'
  | 'LimitExceeded'
  | 'ResourceNotFound';

export class ManagementError extends Error {
  override readonly name = 'ManagementError';

  constructor(
    readonly code: ManagementErrorCode,
    message: string,
  ) {
    super(message);
  }
}

const MAX_QUOTED_LENGTH = 100;

/** Shows a caller's text inside a message: escaped, and cut short if it is long. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text;
  return JSON.stringify(shown);
}

/** Every way in which S3 credentials, or a bucket policy's text, fall short. The codes are S3's. */
export type S3AuthErrorCode =
  | 'AccessDenied'
  | 'AuthorizationHeaderMalformed'
  | 'AuthorizationQueryParametersError'
  | 'InvalidAccessKeyId'
  | 'InvalidArgument'
  | 'MalformedPolicy'
  | 'RequestTimeTooSkewed'
  | 'SignatureDoesNotMatch';

export class S3AuthError extends Error {
  override readonly name = 'S3AuthError';

  constructor(
    readonly code: S3AuthErrorCode,
    message: string,
  ) {
    super(message);
  }
}
