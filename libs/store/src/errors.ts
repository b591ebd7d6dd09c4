/** Every way in which the store turns a request down. Each protocol maps all of them at its edge. */
export type StoreErrorCode =
  // Names.
  | 'InvalidPath'
  | 'InvalidBucketName'
  | 'InvalidObjectName'
  | 'NoSuchPath'
  | 'NoSuchDirectory'
  | 'NoSuchBucket'
  | 'NoSuchObject'
  | 'NoSuchVersion'
  | 'NoSuchUpload'
  // What a name holds rules the request out.
  | 'IsDirectory'
  | 'ParentNotDirectory'
  | 'TopLevelDirectory'
  | 'DirectoryNotEmpty'
  | 'DirectoryFull'
  | 'BucketExists'
  | 'BucketNameTaken'
  | 'BucketNotEmpty'
  | 'ObjectLocked'
  | 'UploadFinished'
  | 'InvalidParts'
  // The body differs from its declared MD5, ends before its declared length, or is too long.
  | 'BadDigest'
  | 'IncompleteBody'
  | 'TooLarge'
  // Room: the account's, and that of the storage nodes.
  | 'QuotaExceeded'
  | 'NotEnoughSpace'
  // Nothing was changed, and trying again may work.
  | 'Contended'
  | 'Overloaded'
  | 'MetadataUnavailable'
  | 'StorageUnavailable'
  // The change may or may not have been made.
  | 'OutcomeUnknown';

export class StoreError extends Error {
  override readonly name = 'StoreError';

  constructor(
    readonly code: StoreErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function isStoreError(error: unknown, ...codes: StoreErrorCode[]): error is StoreError {
  return error instanceof StoreError && codes.includes(error.code);
}
