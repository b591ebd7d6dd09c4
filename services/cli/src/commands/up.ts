import { asError } from '@mobula/runtime';
import { type Command, InvalidArgumentError } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureFirstAccounts } from '../accounts/first-accounts.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { parsePort } from '../cluster/ports.ts';
import { rememberedPort, rememberPort } from '../cluster/remembered-port.ts';
import { readSpec, type Spec } from '../cluster/spec.ts';
import { print } from '../output.ts';
import { untilServing } from '../supervisor/readiness.ts';
import { Supervisor } from '../supervisor/supervisor.ts';
import { welcome } from './welcome.ts';

interface UpOptions {
  detach?: boolean;
  port?: number | 'default';
  spec?: string;
}

/** What `up` tells a Node parent that gave it an IPC channel. It ends if that parent does. */
type Outcome = { welcome: string } | { failure: string };

/** The parent's word that the cluster is to outlive it. */
const RELEASE = 'release';

export function addUp(program: Command): void {
  program
    .command('up')
    .description('start a cluster on this machine')
    .option('--detach', 'return once it is ready, and leave it running')
    .option(
      '--port <n>',
      `Manta's port; the others are then picked freely, and with 0 all are. It is remembered until you give "default"`,
      parsePortOption,
    )
    .option('--spec <file>', "a YAML or JSON file that changes the cluster's shape")
    .action(async (options: UpOptions, command: Command) => {
      await (options.detach
        ? detach(DataDir.of(command), options)
        : supervise(DataDir.of(command), options));
    });
}

async function supervise(dataDir: DataDir, options: UpOptions): Promise<void> {
  const stopper = new AbortController();
  const stopped = once(stopper.signal, 'abort');
  const stop = () => stopper.abort();
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, stop);
  process.once(
    'message',
    (word) => word === RELEASE && process.off('disconnect', stop).disconnect(),
  );
  const tellParent = (outcome: Outcome) => process.connected && process.send?.(outcome);

  const supervisor = new Supervisor(dataDir, stop);
  async function bringUp(): Promise<void> {
    const spec = options.spec === undefined ? undefined : await readSpec(options.spec);
    const port = await choosePort(dataDir, options.port, spec);
    const cluster = await supervisor.start({ spec, port });
    await rememberPort(dataDir, port);
    await untilServing(cluster, stopper.signal);
    await ensureFirstAccounts(cluster);
    const text = await welcome(cluster);
    print(`${text}, or press Ctrl-C.`);
    tellParent({ welcome: `${text}.` });
  }

  try {
    await Promise.race([bringUp(), stopped]);
    await stopped;
    await supervisor.stop();
  } catch (error) {
    stop();
    await supervisor.stop();
    tellParent({ failure: asError(error).message });
    throw error;
  } finally {
    process.channel?.unref();
  }
}

async function detach({ root }: DataDir, { port, spec }: UpOptions): Promise<void> {
  const flags = Object.entries({ data: root, port, spec }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
  const child = spawn(process.execPath, [process.argv[1] ?? '', 'up', ...flags], {
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const ended = once(child, 'close').then(() => [
    { failure: 'the cluster was stopped while starting' },
  ]);
  const [outcome] = (await Promise.race([once(child, 'message'), ended])) as [Outcome];
  if ('failure' in outcome) throw new Error(outcome.failure);

  child.send(RELEASE);
  await once(child, 'disconnect');
  child.unref();
  print(outcome.welcome);
}

/** A new spec that names Manta's port outweighs an earlier `--port`. */
async function choosePort(dataDir: DataDir, given: UpOptions['port'], spec: Spec | undefined) {
  if (given !== undefined) return given === 'default' ? undefined : given;
  return spec?.settings.webapi.port === undefined ? rememberedPort(dataDir) : undefined;
}

function parsePortOption(text: string): number | 'default' {
  const port = text === 'default' ? text : parsePort(text);
  if (port !== undefined) return port;
  throw new InvalidArgumentError('Give a number from 0 to 65535, or "default".');
}
