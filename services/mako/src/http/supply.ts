import {
  type Download,
  HEADERS,
  MakoClient,
  makoError,
  type NodeAddress,
  type Pull,
} from '@mobula/mako-client';
import { asError } from '@mobula/runtime';

/** A source that sends nothing for this long is passed over. */
const MAX_SILENCE_MS = 5000;

/**
 * A blob's bytes from other nodes. When one breaks off, the next goes on from the same byte, so
 * copies that are damaged in different blocks still add up to a whole one.
 */
export class Supply {
  /** What the sources say that the whole must have. */
  checksum = NaN;
  private receivedBytes = 0;
  private download: Download | undefined;
  private isCancelled = false;

  constructor(
    private readonly pull: Pull,
    private readonly secret: string,
    private readonly requestId: string,
  ) {}

  async *chunks(onProgress: () => void): AsyncGenerator<Buffer> {
    const { sources, size } = this.pull;
    /** Why each source stopped at the byte that is wanted next. */
    let refusals: string[] = [];
    for (let turn = 0; this.receivedBytes < size; turn++) {
      const source = sources[turn % sources.length];
      if (!source || this.isCancelled || refusals.length === sources.length) {
        throw this.failure(refusals.join('; '));
      }
      try {
        for await (const chunk of this.restFrom(source)) {
          refusals = [];
          onProgress();
          yield chunk;
        }
      } catch (error) {
        refusals.push(`${source.storageId}: ${asError(error).message}`);
      }
    }
  }

  cancel(): void {
    this.isCancelled = true;
    this.download?.cancel();
  }

  failure(reason: string): Error {
    return makoError(
      'SourceFailedError',
      `no node could supply blob ${this.pull.from} (${reason})`,
    );
  }

  private async *restFrom(source: NodeAddress): AsyncGenerator<Buffer> {
    const { from, size } = this.pull;
    const peer = new MakoClient(source, this.secret);
    const range = { start: this.receivedBytes, end: size };
    const download = (this.download = peer.download(from, range, this.requestId));
    try {
      while (this.receivedBytes < size) {
        const silence = setTimeout(() => download.cancel(new Error('no answer')), MAX_SILENCE_MS);
        const chunk = await download.next().finally(() => clearTimeout(silence));
        if (!chunk || !download.headers['content-range']?.endsWith(`/${size}`)) {
          throw new Error(`its copy does not have ${size} bytes`);
        }
        this.checksum = Number(download.headers[HEADERS.checksum]);
        this.receivedBytes += chunk.length;
        yield chunk;
      }
    } finally {
      await peer.destroy();
    }
  }
}
