import { randomBytes } from 'node:crypto';
import type { MantaHttp, Reply } from '../clients/manta-http.ts';

/** One is packed and the other streamed. */
const SIZES = [1000, 300_000];
const WORKERS = 6;

/** Writes, reads, lists and deletes without pause, and never tries a request twice. */
export class Traffic {
  readonly failures: string[] = [];
  rounds = 0;
  /** Goes into each failure, to say what was happening. */
  occasion = 'at the start';
  private isStopping = false;
  private readonly workers: Promise<void>[];

  constructor(private readonly pick: () => MantaHttp) {
    this.workers = Array.from({ length: WORKERS }, (_, worker) => this.work(worker));
  }

  async stop() {
    this.isStopping = true;
    await Promise.all(this.workers);
  }

  private async work(worker: number) {
    const directory = `${this.pick().stor}/traffic-${worker}`;
    await this.expect('204', (manta) => manta.mkdir(directory));
    for (let round = 0; !this.isStopping && this.failures.length < 20; round++, this.rounds++) {
      const body = randomBytes(SIZES[worker % SIZES.length]!);
      const name = `object-${round % 4}`;
      const path = `${directory}/${name}`;
      if (!(await this.expect('204', (manta) => manta.put(path, body)))) continue;
      await this.expect(
        '200',
        (manta) => manta.get(path),
        (reply) => reply.body.equals(body),
      );
      await this.expect(
        '200',
        (manta) => manta.get(directory),
        (reply) => reply.names.includes(name),
      );
      if (round % 3 === 0) await this.expect('204', (manta) => manta.delete(path));
    }
  }

  private async expect(
    status: string,
    send: (manta: MantaHttp) => Promise<Reply>,
    isRight = (_reply: Reply) => true,
  ) {
    let problem: string;
    try {
      const reply = await send(this.pick());
      if (`${reply.status}` === status && isRight(reply)) return true;
      problem = `${reply.status} ${reply.status >= 400 ? reply.text : 'with the wrong content'}`;
    } catch (error) {
      problem = String(error);
    }
    this.failures.push(`${this.occasion}: ${send.toString()}: ${problem}`);
    return false;
  }
}
