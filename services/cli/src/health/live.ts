/*
 * Each round writes some small objects and reads them back. An object is written with the same
 * bytes every time, so its read can be checked even while its writes fail.
 */
import { randomBytes, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type BenchObject, Catalog } from '../bench/catalog.ts';
import { type Dialect, httpTarget } from '../bench/targets/http-target.ts';
import { findEndpoint, type HttpChoice } from '../bench/targets/open-target.ts';
import type { Client, Outcome } from '../bench/targets/target.ts';
import { print, printable } from '../output.ts';

const OBJECT_BYTES = 1024;

interface Plan {
  objects: number;
  rounds: number;
  intervalMs: number;
  json: boolean;
}

interface Attempt {
  requestId: string;
  ms: number;
  /** Absent if it worked. */
  problem?: string;
}

interface Summary {
  state: 'okay' | 'failing' | 'stuck' | 'untested';
  ok: number;
  failed: number;
  slowestMs: number;
  example?: Attempt;
}

/** One object, with a connection of its own. */
class Probe {
  isWritten = false;
  private readonly client: Client;
  private requestId = '';

  constructor(
    url: URL,
    dialect: Dialect,
    timeoutMs: number,
    readonly object: BenchObject,
  ) {
    const sign: Dialect['sign'] = (call) =>
      `x-request-id: ${this.requestId}\r\n${dialect.sign(call)}`;
    this.client = httpTarget(url, { ...dialect, sign }, timeoutMs).newClient();
  }

  async try(step: (client: Client, object: BenchObject) => Promise<Outcome>): Promise<Attempt> {
    const requestId = (this.requestId = randomUUID());
    const startedAtMs = performance.now();
    const failure = await step(this.client, this.object);
    const problem = failure && `${failure.reason} ${failure.detail}`.trim();
    return { requestId, ms: Math.round(performance.now() - startedAtMs), problem };
  }

  close(): void {
    this.client.close();
  }
}

/** Tells whether every request worked. */
export async function probeLiveness(choice: HttpChoice, plan: Plan): Promise<boolean> {
  const folder = `mobula-live-${randomBytes(6).toString('hex')}`;
  const [url, dialect] = await findEndpoint(choice, folder);
  const catalog = new Catalog(folder, [{ value: OBJECT_BYTES, weight: 1 }]);
  const open = (id: number) => new Probe(url, dialect, choice.timeoutMs, catalog.object(id));
  const first = open(0);
  const probes = [first, ...Array.from({ length: plan.objects - 1 }, (_, i) => open(i + 1))];

  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  let [hasFolder, lastVerdict, ok, failed] = [false, '', 0, 0];

  async function write(): Promise<Attempt[]> {
    if (!hasFolder) {
      const creation = await first.try((client) => client.create());
      // An attempt that seemed to fail may have made it.
      hasFolder = creation.problem === undefined || creation.problem.startsWith('HTTP 409');
      if (!hasFolder) return [creation];
    }
    return Promise.all(
      probes.map(async (probe) => {
        const attempt = await probe.try((client, object) => client.write(object));
        probe.isWritten ||= attempt.problem === undefined;
        return attempt;
      }),
    );
  }
  const read = () =>
    Promise.all(
      probes
        .filter((it) => it.isWritten)
        .map((it) => it.try((client, object) => client.read(object))),
    );

  for (let round = 1; round <= plan.rounds && !interruption.signal.aborted; round++) {
    const time = new Date().toISOString();
    const [writes, reads] = [summarise(await write()), summarise(await read())];
    [ok, failed] = [ok + writes.ok + reads.ok, failed + writes.failed + reads.failed];

    const verdict = `reads ${reads.state}, writes ${writes.state}`;
    if (plan.json) print(JSON.stringify({ time, reads, writes }));
    else if (verdict !== lastVerdict) printChange(time, verdict, { reads, writes });
    lastVerdict = verdict;
    if (round < plan.rounds) {
      await sleep(plan.intervalMs, undefined, { signal: interruption.signal }).catch(
        () => undefined,
      );
    }
  }

  if (hasFolder && !(await cleanUp(probes)))
    process.stderr.write(`${dialect.folder} is left behind\n`);
  for (const probe of probes) probe.close();
  process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  if (!plan.json) print(`${ok} of ${ok + failed} requests worked`);
  return failed === 0;
}

function summarise(attempts: Attempt[]): Summary {
  const failures = attempts.filter(({ problem }) => problem !== undefined);
  const isStuck = failures.every(({ problem }) => problem === 'timed out');
  const whenTried = failures.length === 0 ? 'okay' : isStuck ? 'stuck' : 'failing';
  return {
    state: attempts.length === 0 ? 'untested' : whenTried,
    ok: attempts.length - failures.length,
    failed: failures.length,
    slowestMs: Math.max(0, ...attempts.map(({ ms }) => ms)),
    example: failures[0],
  };
}

function printChange(time: string, verdict: string, summaries: Record<string, Summary>): void {
  print(`${time}  ${verdict}`);
  for (const [kind, { ok, failed, example }] of Object.entries(summaries)) {
    if (!example) continue;
    print(
      printable(`  ${failed} of ${ok + failed} ${kind} failed, such as: ${example.problem ?? ''}`),
    );
    print(`  mobula trace ${example.requestId}`);
  }
}

async function cleanUp(probes: Probe[]): Promise<boolean> {
  await Promise.all(
    probes.map((probe) => probe.try((client, object) => client.delete(object, true))),
  );
  return (await probes[0]?.try((client) => client.remove()))?.problem === undefined;
}
