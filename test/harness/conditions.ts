import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const [MIN_POLL_MS, MAX_POLL_MS] = [25, 750];

/** Polls until `condition` returns something truthy, and returns that. Errors count as "not yet". */
export async function waitFor<Value>(condition: () => Value | Promise<Value>, timeoutMs = 90_000) {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  while (Date.now() < deadline) {
    const askedAt = Date.now();
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    // A costly question must leave the cluster time to do what it asks about.
    await sleep(Math.min(MIN_POLL_MS + (Date.now() - askedAt) * 2, MAX_POLL_MS));
  }
  throw new Error(`still false after ${timeoutMs} ms: ${condition.toString()}`, { cause });
}

/**
 * Whether a program is installed, for `test.runIf(needs('dig', 'dnsutils'))`. A missing one is
 * named, and is an error where no test may be skipped.
 */
export function needs(program: string, debianPackage: string): boolean {
  const directories = [...process.env.PATH!.split(delimiter), '/usr/sbin', '/sbin'];
  if (directories.some((directory) => existsSync(join(directory, program)))) return true;

  const message = `${program} is missing: install the package ${debianPackage}`;
  if (process.env.MOBULA_TEST_NO_SKIP) throw new Error(message);
  console.warn(`Skipping tests, because ${message}`);
  return false;
}
