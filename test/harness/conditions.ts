import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 25;

/** Polls until `condition` returns something truthy, and returns that. Errors count as "not yet". */
export async function waitFor<Value>(condition: () => Value | Promise<Value>, timeoutMs = 90_000) {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(POLL_MS);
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
