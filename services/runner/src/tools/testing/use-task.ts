import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { runTool } from '../run.ts';
import type { Context } from '../tool.ts';
import { StandIn } from './stand-in.ts';

export const OUTPUT_BASE = '/bob/jobs/j/stor/bob/stor/in put.0.';

type Input = string | Buffer | Iterable<Buffer> | AsyncIterable<Buffer>;

/** Gives a test file a task's surroundings, with an empty account for each test. */
export function useTask() {
  const proxy = new StandIn();
  const scratch = mkdtempSync(join(tmpdir(), 'mobula-tools-'));
  const env = { MANTA_URL: '', MANTA_USER: 'bob', MANTA_OUTPUT_BASE: OUTPUT_BASE, TMPDIR: scratch };

  beforeAll(async () => {
    env.MANTA_URL = await proxy.start();
  });
  const reset = () =>
    proxy.reset(['/bob', '/bob/stor', '/bob/jobs', '/bob/jobs/j', '/bob/jobs/j/stor']);
  beforeEach(reset);
  afterAll(() => {
    proxy.stop();
    rmSync(scratch, { recursive: true });
  });

  /** Runs a tool in this process. A command given as one string is split at its spaces. */
  async function run(command: string | string[], input: Input = '', changes?: Partial<Context>) {
    const [name = '', ...args] = typeof command === 'string' ? command.split(' ') : command;
    const printed: Buffer[] = [];
    let stderr = '';
    const status = await runTool(name, args, {
      env,
      stdin: Readable.from(typeof input === 'string' ? Buffer.from(input) : input),
      print: (data) => Promise.resolve(void printed.push(Buffer.from(data))),
      warn: (line) => (stderr += `${line}\n`),
      ...changes,
    });
    const bytes = Buffer.concat(printed);
    return { status, stdout: bytes.toString(), bytes, stderr };
  }

  return { proxy, scratch, env, reset, run };
}

/** `data` as a pipe might deliver it. */
export function* inChunks(data: Buffer, chunkBytes = 65_536): Generator<Buffer> {
  for (let at = 0; at < data.length; at += chunkBytes) yield data.subarray(at, at + chunkBytes);
}
