import { asError, NamedError } from '@mobula/runtime';
import type { Command } from 'commander';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureFirstAccounts } from '../accounts/first-accounts.ts';
import { DEFAULT_ACCOUNT, OPERATOR } from '../accounts/local-keys.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { print } from '../output.ts';
import { pingWebapi } from '../supervisor/readiness.ts';

const MAX_WAIT_MS = 180_000;
const POLL_MS = 500;

export function addInit(program: Command): void {
  program
    .command('init')
    .description('wait for a cluster of "mobula serve" instances, and create its first accounts')
    .action(async (_options, command: Command) => {
      const dataDir = DataDir.of(command);
      if (!dataDir.isForDeployment) {
        const wayOut =
          'set MOBULA_SECRET and MOBULA_RESOLVERS, and give --data a directory for the keys';
        throw new NamedError(
          'ConfigError',
          `"mobula up" creates its own accounts; for another cluster, ${wayOut}`,
        );
      }
      await persist(() => initialise(dataDir));
      print(
        `The accounts ${OPERATOR} and ${DEFAULT_ACCOUNT} are ready. Their keys are in ${dataDir.root}`,
      );
    });
}

/** Safe to repeat. A webapi that answers has created the accounts' tables. */
async function initialise(dataDir: DataDir): Promise<void> {
  const cluster = await findRunningCluster(dataDir);
  const url = cluster.instances.find(({ service }) => service === 'webapi')?.url;
  if (!url) throw new Error('no webapi is registered');
  await pingWebapi(url);
  await ensureFirstAccounts(cluster);
}

async function persist(step: () => Promise<void>): Promise<void> {
  const deadline = Date.now() + MAX_WAIT_MS;
  let obstacle = '';
  while (true) {
    try {
      await step();
      return;
    } catch (thrown) {
      const { name, message } = asError(thrown);
      if (name === 'ConfigError' || Date.now() > deadline) throw thrown;
      if (message !== obstacle) process.stderr.write(`Waiting: ${(obstacle = message)}\n`);
      await sleep(POLL_MS);
    }
  }
}
