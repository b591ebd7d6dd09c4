import type { Duplex } from 'node:stream';
import { FrameGatherer } from './frame.ts';

interface Exchange {
  resolve(frame: Buffer): void;
  reject(error: Error): void;
}

/** A connection that has left HTTP, to carry one batch after another at much less cost. */
export class Channel {
  private readonly gatherer = new FrameGatherer();
  private readonly idle: NodeJS.Timeout;
  private waiting: Exchange | undefined;

  /** It closes once nothing has moved for `idleMs`, whether or not an answer is owed. */
  constructor(
    private readonly socket: Duplex,
    idleMs: number,
    onClose: () => void,
  ) {
    this.idle = setTimeout(() => this.destroy(new Error(`no answer in ${idleMs} ms`)), idleMs);
    socket
      .on('data', (chunk: Buffer) => this.receive(chunk))
      .on('error', (error) => this.destroy(error))
      .on('end', () => this.destroy(new Error('the node hung up')))
      .on('close', onClose);
  }

  get isFree(): boolean {
    return !this.waiting && !this.socket.destroyed;
  }

  /** Only while it is free. */
  exchange(frame: Buffer): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.idle.refresh();
      this.socket.write(frame);
    });
  }

  destroy(reason: Error): void {
    clearTimeout(this.idle);
    this.socket.destroy();
    this.waiting?.reject(reason);
  }

  private receive(chunk: Buffer): void {
    this.idle.refresh();
    const frame = this.gatherer.add(chunk);
    if (!frame) return;
    this.waiting?.resolve(frame);
    this.waiting = undefined;
  }
}
