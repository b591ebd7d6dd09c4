import { BATCH_PROTOCOL, FrameGatherer, MAX_BATCH_BYTES } from '@mobula/mako-client';
import { Timings } from '@mobula/runtime';
import type { Socket } from 'node:net';

const SWITCHED = `HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: ${BATCH_PROTOCOL}\r\n\r\n`;

interface Options {
  answer(frame: Buffer): Promise<Buffer>;
  /** Hears why a channel is being cut. */
  onFailure(error: unknown): void;
  idleMs: number;
}

/** The connections that have left HTTP. On each, a client sends a batch and waits for its answer. */
export class Channels {
  readonly timings = new Timings();
  private readonly idle = new Set<Socket>();
  private readonly busy = new Set<Socket>();
  private isClosing = false;

  constructor(private readonly options: Options) {}

  get inFlight(): number {
    return this.busy.size;
  }

  accept(socket: Socket): void {
    const gatherer = new FrameGatherer(MAX_BATCH_BYTES);
    const receive = async (chunk: Buffer) => {
      if (!this.idle.has(socket)) throw new Error('a batch came before the last was answered');
      const frame = gatherer.add(chunk);
      if (frame) await this.serve(socket, frame);
    };
    socket
      .setTimeout(this.options.idleMs, () => socket.destroy())
      .on('data', (chunk: Buffer) => {
        receive(chunk).catch((error: unknown) => {
          this.options.onFailure(error);
          socket.destroy();
        });
      })
      .on('end', () => socket.destroySoon())
      .on('close', () => this.idle.delete(socket));
    this.reply(socket, SWITCHED);
  }

  /** Each channel ends once it has answered what it was asked. */
  close(): void {
    this.isClosing = true;
    for (const socket of this.idle) socket.destroySoon();
    this.idle.clear();
  }

  private async serve(socket: Socket, frame: Buffer): Promise<void> {
    const startedAtMs = performance.now();
    this.idle.delete(socket);
    this.busy.add(socket);
    try {
      this.reply(socket, await this.options.answer(frame));
    } finally {
      this.busy.delete(socket);
      this.timings.record(performance.now() - startedAtMs);
    }
  }

  private reply(socket: Socket, bytes: Buffer | string): void {
    if (!socket.writable) return;
    socket.write(bytes);
    if (this.isClosing) socket.destroySoon();
    else this.idle.add(socket);
  }
}
