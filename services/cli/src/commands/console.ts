import type { Pass } from '@mobula/auth';
import { NamedError } from '@mobula/runtime';
import type { Command } from 'commander';
import type { AdminClient } from '../accounts/admin-client.ts';
import { localClient, remoteClient } from '../accounts/admin-command.ts';
import { DEFAULT_ACCOUNT, OPERATOR } from '../accounts/local-keys.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { endpointsOf } from '../cluster/endpoints.ts';
import { findRunningCluster, type RunningCluster } from '../cluster/running-cluster.ts';
import { print, printJson } from '../output.ts';

interface Options {
  account: string;
  remote?: boolean;
  json?: boolean;
}

interface SignInLink {
  url: string;
  expiresAt: string;
}

export function addConsole(program: Command): void {
  program
    .command('console')
    .description('print a link that signs you in to the web console, once')
    .option('--account <login>', 'whom to sign in as', OPERATOR)
    .option('--remote', 'sign in to $MOBULA_CONSOLE_URL as $MANTA_USER, through $MANTA_URL')
    .option('--json', 'print JSON')
    .action(async ({ account, remote, json }: Options, command: Command) => {
      const link = remote
        ? await signInLink(process.env.MOBULA_CONSOLE_URL, await remoteClient())
        : await localSignInLink(await findRunningCluster(DataDir.of(command)), account);
      if (json) printJson(link);
      else print(link.url);
    });
}

export async function localSignInLink(cluster: RunningCluster, login: string): Promise<SignInLink> {
  const running = cluster.instances.filter(({ state }) => state === 'running');
  const admin = await localClient(cluster, login);
  const url = cluster.frontDoor?.console ?? endpointsOf(running).console;
  // The operator has no files of its own to show, and the other commands act on this account too.
  return signInLink(url, admin, login === OPERATOR ? DEFAULT_ACCOUNT : login);
}

/** The code goes in the fragment, which a browser sends to no server, proxy or log. */
async function signInLink(
  consoleUrl: string | undefined,
  admin: AdminClient,
  account = admin.login,
): Promise<SignInLink> {
  if (!consoleUrl)
    throw new NamedError('ConfigError', "set MOBULA_CONSOLE_URL to the console's URL");
  const { secret, expiresAtMs } = await admin.call<Pass>('POST', [admin.login, 'sign-in-codes']);
  return {
    url: new URL(`#/sign-in/${account}/${secret}`, consoleUrl).href,
    expiresAt: new Date(expiresAtMs).toISOString(),
  };
}
