import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { run } from '../harness/run.ts';

const ROOT = join(import.meta.dirname, '../..');
const PROJECT = 'mobula-check';
const COMMAND_TIMEOUT_MS = 400_000;
const HEALTH_TIMEOUT_MS = 240_000;
const HEALTH_POLL_MS = 500;

export async function succeed(program: string, args: string[], env = process.env) {
  const options = { cwd: ROOT, env, timeout: COMMAND_TIMEOUT_MS };
  const { status, stdout, stderr } = await run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}: ${stdout}${stderr}`);
  return stdout;
}

export const podman = (...args: string[]) => succeed('podman', args);
export const containerOf = (service: string) => `${PROJECT}_${service}_1`;

function ours(listing: string) {
  return listing.split('\n').filter((name) => name.startsWith(`${PROJECT}_`));
}

/** Removes whatever this or an interrupted check has left. */
export async function cleanUp() {
  for (const container of ours(await podman('ps', '--all', '--format', '{{.Names}}')))
    await podman('rm', '--force', '--time', '0', container);
  const volumes = ours(await podman('volume', 'ls', '--quiet'));
  if (volumes.length > 0) await podman('volume', 'rm', ...volumes);
}

/** The cluster that some compose files describe, under podman-compose. */
export class Compose {
  constructor(private readonly files: string[]) {}

  run(...args: string[]) {
    const files = this.files.flatMap((file) => ['--file', file]);
    return succeed('podman-compose', ['--project-name', PROJECT, ...files, ...args]);
  }

  /** Debian's `podman-compose exec` mixes its own words into the output. */
  mobula(...args: string[]) {
    return podman('exec', containerOf('admin'), 'mobula', ...args);
  }

  async containers() {
    return ours(await podman('ps', '--all', '--format', '{{.Names}}'));
  }

  /** Those that are in no profile. Debian's podman-compose knows of none, and would start all. */
  async services() {
    const texts = await Promise.all(this.files.map((file) => readFile(join(ROOT, file), 'utf8')));
    const sections = texts.map((text) => /^services:\n(.*?)^volumes:/ms.exec(text)![1]!);
    const names = sections.join('').matchAll(/^ {2}([\w-]+):\n(?! +<<: \*monitoring)/gm);
    return [...new Set(Array.from(names, ([, name]) => name!))];
  }

  async up() {
    await this.run('up', '--detach', ...(await this.services()));
    for (const container of await this.containers()) await untilHealthy(container);
  }
}

/** Without systemd podman runs no health check by itself. */
export async function untilHealthy(container: string) {
  const deadline = Date.now() + HEALTH_TIMEOUT_MS;
  while ((await run('podman', ['healthcheck', 'run', container])).status !== 0) {
    if (Date.now() > deadline) {
      const { stdout, stderr } = await run('podman', ['logs', '--tail', '20', container]);
      throw new Error(`${container} is not healthy:\n${stdout}${stderr}`);
    }
    await sleep(HEALTH_POLL_MS);
  }
}
