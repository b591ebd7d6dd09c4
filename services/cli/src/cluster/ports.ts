/*
 * Ports are chosen before any instance starts, so that all can start at once and each keeps its
 * ports across restarts. They lie below the range that the system gives to outgoing connections,
 * one of which could otherwise take the port of an instance that is down.
 */
import { listen, NamedError } from '@mobula/runtime';
import { randomInt } from 'node:crypto';
import { createServer, type Server } from 'node:net';

export const LOOPBACK = '127.0.0.1';

const FIRST_PORT = 12_000;
const BLOCK_SIZE = 64;
const BLOCK_COUNT = 300;

export class Ports {
  /** Listening on a block's first port claims the block against other clusters. */
  private readonly claims: Server[] = [];
  private readonly spare: number[] = [];

  async take(): Promise<number> {
    while (true) {
      const port = this.spare.shift();
      if (port === undefined) await this.claimBlock();
      else if (
        await requireFreePort(LOOPBACK, port).then(
          () => true,
          () => false,
        )
      )
        return port;
    }
  }

  release(): void {
    for (const claim of this.claims) claim.close();
  }

  private async claimBlock(): Promise<void> {
    const offset = randomInt(BLOCK_COUNT);
    for (let tried = 0; tried < BLOCK_COUNT; tried++) {
      const first = FIRST_PORT + ((offset + tried) % BLOCK_COUNT) * BLOCK_SIZE;
      const claim = createServer((socket) => socket.destroy());
      if (!(await listen(claim, LOOPBACK, first).catch(() => false))) continue;
      this.claims.push(claim);
      for (let port = first + 1; port < first + BLOCK_SIZE; port++) this.spare.push(port);
      return;
    }
    throw new NamedError('ListenError', `no ports are free from ${FIRST_PORT} up`);
  }
}

/** Undefined unless the text is a port's number, or 0. */
export function parsePort(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) <= 65_535 ? Number(text) : undefined;
}

export async function requireFreePort(host: string, port: number): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await listen(probe, host, port);
  await new Promise((resolve) => probe.close(resolve));
}
