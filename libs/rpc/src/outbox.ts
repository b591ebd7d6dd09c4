/** A batch goes out early once it is this large, so that no message grows without bound. */
export const MAX_BATCH_SIZE = 256 * 1024;

/** Past this backlog, those who can wait should. */
const CONGESTED_SIZE = 1024 * 1024;

/**
 * Gathers the frames of one event-loop turn into one write. Sizes are in the frames' own unit:
 * characters or bytes.
 */
export class Outbox<Frame extends string | Buffer> {
  /** The size of all that was added and has not yet reached the operating system. */
  backlog = 0;
  private batch: Frame[] = [];
  private batchSize = 0;

  constructor(
    private readonly write: (batch: Frame[], written: () => void) => void,
    /** Called whenever a congested backlog has shrunk. */
    private readonly onProgress?: () => void,
  ) {}

  get congested(): boolean {
    return this.backlog >= CONGESTED_SIZE;
  }

  add(frame: Frame): void {
    if (this.batch.push(frame) === 1) setImmediate(this.flush);
    this.batchSize += frame.length;
    this.backlog += frame.length;
    if (this.batchSize >= MAX_BATCH_SIZE) this.flush();
  }

  readonly flush = (): void => {
    const { batch, batchSize } = this;
    if (batch.length === 0) return;
    this.batch = [];
    this.batchSize = 0;
    this.write(batch, () => {
      // In a later turn, or a producer whose writes all succeed at once would starve the others.
      if (this.congested && this.onProgress) setImmediate(this.onProgress);
      this.backlog -= batchSize;
    });
  };
}
