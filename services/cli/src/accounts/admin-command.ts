// What the commands that use the admin API have in common.
import type { PublicKey } from '@mobula/auth';
import { asError, NamedError, readTextFile } from '@mobula/runtime';
import type { Command, OptionValues } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { LOOPBACK } from '../cluster/ports.ts';
import { findRunningCluster, type RunningCluster } from '../cluster/running-cluster.ts';
import { print, printable, printJson } from '../output.ts';
import { AdminClient } from './admin-client.ts';
import { DEFAULT_ACCOUNT, OPERATOR, readLocalKey } from './local-keys.ts';

export interface AdminOptions {
  account?: string;
  remote?: boolean;
  json?: boolean;
}

export interface AdminContext<Options> {
  admin: AdminClient;
  /** The account to act on. */
  account: string;
  /** The command's arguments. */
  args: [string, string, ...string[]];
  options: Options & AdminOptions;
  dataDir: DataDir;
  /** Prints `result` under `--json`; otherwise a sentence, or whatever `show` prints. */
  report: (result: unknown, show: string | (() => void)) => void;
}

/** Makes a subcommand. `usage` is its name and its arguments, as commander takes them. */
export function adminCommand<Options = object>(
  group: Command,
  usage: string,
  description: string,
  action: (context: AdminContext<Options>) => Promise<void>,
): Command {
  const command = group.command(usage).description(description);
  if (group.name() !== 'account') {
    command.option(
      '--account <login>',
      `whose it is (default: ${DEFAULT_ACCOUNT}, or with --remote $MANTA_USER)`,
    );
  }
  return command
    .option('--remote', 'act on $MANTA_URL as $MANTA_USER, with the private key file $MANTA_KEY')
    .option('--json', 'print JSON')
    .action(async () => {
      const options = command.opts<Options & AdminOptions & OptionValues>();
      const dataDir = DataDir.of(command);
      const admin = await (options.remote
        ? remoteClient()
        : localClient(await findRunningCluster(dataDir)));
      await action({
        admin,
        account: options.account ?? (options.remote ? admin.login : DEFAULT_ACCOUNT),
        args: command.args as AdminContext<Options>['args'],
        options,
        dataDir,
        report(result, show) {
          if (options.json) printJson(result);
          else if (typeof show === 'string') print(printable(show));
          else show();
        },
      });
    });
}

/** The admin API's path to the account, or to the subuser that `--user` names. */
export function holderPath({
  account,
  options: { user },
}: AdminContext<{ user?: string }>): string[] {
  return user === undefined ? [account] : [account, 'users', user];
}

/** Parses the file here, so that a private key given by mistake never leaves this process. */
async function readPublicKey(file: string): Promise<PublicKey> {
  const { parsePublicKey } = await import('@mobula/auth');
  const text = await readTextFile(file);
  try {
    return parsePublicKey(text);
  } catch (error) {
    throw new NamedError('KeyFileError', `${file}: ${asError(error).message}`);
  }
}

/** As an `authorized_keys` line, whose comment becomes the key's name. */
export async function readKeyLine(file: string): Promise<string> {
  const { key, name } = await readPublicKey(file);
  return `${key} ${name}`;
}

export async function localClient(
  { dataDir, instances, isSupervised }: RunningCluster,
  login = OPERATOR,
): Promise<AdminClient> {
  const webapi = instances.find(
    ({ service, state }) => service === 'webapi' && state === 'running',
  );
  if (!webapi) throw new NamedError('AdminError', 'no webapi is running; see "mobula status"');
  // Loopback needs no TLS, and a certificate would not name it.
  const url = isSupervised ? `http://${LOOPBACK}:${webapi.ports.port ?? ''}` : (webapi.url ?? '');
  return new AdminClient(url, login, await readLocalKey(dataDir, login));
}

export async function remoteClient(): Promise<AdminClient> {
  const { MANTA_URL: url, MANTA_USER: login, MANTA_KEY: keyFile } = process.env;
  if (!url || !login || !keyFile) {
    throw new NamedError('AdminError', '--remote needs MANTA_URL, MANTA_USER and MANTA_KEY');
  }
  const { SigningKey } = await import('./signing-key.ts');
  return new AdminClient(url, login, await SigningKey.read(keyFile));
}
