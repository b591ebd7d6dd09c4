import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { MOBULA, waitFor } from '../harness/index.ts';

/** One `mobula serve`. It takes new ports at each start, as a container takes a new address. */
export class Served {
  /** Its `ready` line, with its URL and ports. */
  announced: Record<string, string> = {};
  private child: ChildProcess | undefined;

  constructor(
    readonly name: string,
    private readonly args: string[],
    private readonly env: Record<string, string>,
  ) {}

  async start() {
    const child = (this.child = spawn(process.execPath, [MOBULA, 'serve', ...this.args], {
      env: { ...this.env, MOBULA_NAME: this.name },
      stdio: ['ignore', 'pipe', 'inherit'],
    }));
    this.announced = await new Promise((resolve, reject) => {
      child.once('exit', () => reject(new Error(`${this.name} ended while starting`)));
      createInterface(child.stdout).on('line', (line) => {
        if (line.includes('"msg":"ready"')) resolve(JSON.parse(line));
      });
    });
    return this;
  }

  /** The status and the text of `GET /ready`. */
  async probe() {
    try {
      const reply = await fetch(`http://127.0.0.1:${this.announced.metricsPort}/ready`);
      return `${reply.status} ${(await reply.text()).trim()}`;
    } catch {
      return 'down';
    }
  }

  untilReady() {
    return waitFor(async () => (await this.probe()) === `200 ${this.args[0]} is ready`);
  }

  /** Resolves to the exit status. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (this.child?.kill(signal)) await once(this.child, 'exit');
    return this.child?.exitCode;
  }
}
