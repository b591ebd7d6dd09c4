/** Every way in which the store turns a request down. Each protocol maps all of them at its edge. */
export type StoreErrorCode =
  /** The body's MD5 is not the one that the client declared. */
  | 'BadDigest'
  /** The body ended before its declared length. */
  | 'IncompleteBody'
  /** Too few storage nodes have room, or exist at all, for the copies asked for. */
  | 'NotEnoughSpace'
  /** Too few storage nodes answered, or none could serve a copy. */
  | 'StorageUnavailable'
  /** The body is longer than allowed. */
  | 'TooLarge';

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
