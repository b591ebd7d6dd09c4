import { isNamed, type NamedError } from '@mobula/runtime';

/** The errors that prove that a write changed nothing. */
const REFUSALS = [
  'BucketConflictError',
  'BucketNotFoundError',
  'BucketVersionError',
  'ConditionFailedError',
  'CrossShardError',
  'EtagConflictError',
  'ExpiredError',
  'FastError',
  'FieldUpdateError',
  'FormatVersionError',
  'InvalidArgumentError',
  'InvalidBucketConfigError',
  'InvalidBucketNameError',
  'InvalidIndexTypeError',
  'InvalidQueryError',
  'InvocationError',
  'NoBackendError',
  'NoDatabasePeersError',
  'NoRingError',
  'NotFunctionError',
  'NotIndexedError',
  'NotNullableError',
  'ObjectNotFoundError',
  'OverloadedError',
  'ReshardingError',
  'ShardIdentityError',
  'UniqueAttributeError',
  'WrongShardError',
] as const;

export type MorayErrorName =
  | (typeof REFUSALS)[number]
  | 'ConnectionLostError'
  | 'DeadlineExceededError'
  | 'InternalError'
  /** A call on several shards took effect on only some of them. */
  | 'MultiError'
  | 'QueryTimeoutError';

/** `isNamed`, with the names checked by the compiler. */
export function isMorayError(error: unknown, ...names: MorayErrorName[]): error is NamedError {
  return isNamed(error, ...names);
}

/** Whether a write that failed with `error` may have happened all the same, or may yet. */
export function isOutcomeUnknown(error: unknown): boolean {
  return !isNamed(error, ...REFUSALS);
}
