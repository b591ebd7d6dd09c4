import { BATCH_PROTOCOL, FrameGatherer, MAX_BATCH_BYTES } from '@mobula/mako-client';
import { DRAIN_TIMEOUT_MS, Timings } from '@mobula/runtime';
import type { Socket } from 'node:net';

const SWITCHED = `HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: ${BATCH_PROTOCOL}\r\n\r\n`;

interface Options {
  answer(frame: Buffer): Promise<Buffer>;
  /** Hears why a channel is being cut. */
  onFailure(error: unknown): void;
  idleMs: number;
}

interface Channel {
  socket: Socket;
  gatherer: FrameGatherer;
  state: 'idle' | 'receiving' | 'answering';
}

/** The connections that have left HTTP. On each, a client sends a batch and waits for its answer. */
export class Channels {
  readonly timings = new Timings();
  private readonly open = new Set<Channel>();
  private isClosing = false;

  constructor(private readonly options: Options) {}

  get inFlight(): number {
    return [...this.open].filter(({ state }) => state !== 'idle').length;
  }

  accept(socket: Socket): void {
    const channel: Channel = {
      socket,
      gatherer: new FrameGatherer(MAX_BATCH_BYTES),
      state: 'idle',
    };
    this.open.add(channel);
    socket
      .setTimeout(this.options.idleMs, () => socket.destroy())
      .on('data', (chunk: Buffer) => {
        this.receive(channel, chunk).catch((error: unknown) => {
          this.options.onFailure(error);
          socket.destroy();
        });
      })
      .on('end', () => socket.destroySoon())
      .on('close', () => this.open.delete(channel));
    this.reply(channel, SWITCHED);
  }

  /** Each channel ends once it has answered what it was asked. Any that linger are cut off. */
  close(): void {
    this.isClosing = true;
    for (const { socket, state } of this.open) if (state === 'idle') socket.destroySoon();
    setTimeout(() => this.open.forEach(({ socket }) => socket.destroy()), DRAIN_TIMEOUT_MS).unref();
  }

  private async receive(channel: Channel, chunk: Buffer): Promise<void> {
    if (!channel.socket.writable) return;
    if (channel.state === 'answering') throw new Error('a batch came before the last was answered');
    const frame = channel.gatherer.add(chunk);
    channel.state = frame ? 'answering' : 'receiving';
    if (!frame) return;

    const startedAtMs = performance.now();
    this.reply(channel, await this.options.answer(frame));
    this.timings.record(performance.now() - startedAtMs);
  }

  private reply(channel: Channel, bytes: Buffer | string): void {
    const { socket } = channel;
    channel.state = 'idle';
    if (socket.writable) socket.write(bytes);
    if (this.isClosing) socket.destroySoon();
  }
}
