import { readTextFile } from '@mobula/runtime';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { dirname, isAbsolute } from 'node:path';
import { DEFAULT_ACCOUNT, readLocalAccessKey, readLocalKey } from '../accounts/local-keys.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { endpointsOf } from '../cluster/endpoints.ts';
import { findRunningCluster, type RunningCluster } from '../cluster/running-cluster.ts';
import { print, printExports, printJson, shellWord } from '../output.ts';

interface Options {
  account: string;
  keyDir?: string;
  json?: boolean;
}

export function addEnv(program: Command): void {
  const keyDir = new Option(
    '--key-dir <dir>',
    'for a shell on another machine: also print commands that save the key under <dir>',
  );
  program
    .command('env')
    .description('print the variables that point clients at the cluster, for eval')
    .option('--account <login>', 'whose key to use', DEFAULT_ACCOUNT)
    .addOption(keyDir.argParser(parseAbsolute).conflicts('json'))
    .option('--json', 'print JSON')
    .action(async ({ account, keyDir, json }: Options, command: Command) => {
      const cluster = await findRunningCluster(DataDir.of(command));
      const [front, direct] = [cluster.frontDoor, endpointsOf(cluster.instances)];
      const [manta, s3] = [front?.manta ?? direct.manta, front?.s3 ?? direct.s3];
      const web = front?.console ?? direct.console;
      const variables = {
        ...(manta && {
          MANTA_URL: manta,
          ...(s3 && { AWS_ENDPOINT_URL: s3 }),
          ...(web && { MOBULA_CONSOLE_URL: web }),
          ...(await credentials(cluster, account)),
        }),
        MORAY_URL: front?.moray ?? direct.moray ?? '',
      };
      if (json) return printJson(variables);
      if (keyDir === undefined) return printExports(variables);

      const MANTA_KEY = new DataDir(keyDir).key(account);
      print(await commandsToCopy(cluster.dataDir.key(account), MANTA_KEY));
      printExports({ ...variables, MANTA_KEY });
    });
}

async function commandsToCopy(key: string, destination: string): Promise<string> {
  const write = async (suffix: string) =>
    `printf %s ${shellWord(await readTextFile(key + suffix))} > ${shellWord(destination + suffix)}`;
  const steps = [
    'umask 077',
    `mkdir -p ${shellWord(dirname(destination))}`,
    await write(''),
    await write('.pub'),
  ];
  return `(${steps.join(' && ')})`;
}

/** We cannot know the working directory of the shell that reads us. */
function parseAbsolute(path: string): string {
  if (isAbsolute(path)) return path;
  throw new InvalidArgumentError('Give an absolute path, such as "$PWD/keys".');
}

async function credentials(
  { dataDir, spec }: RunningCluster,
  account: string,
): Promise<Record<string, string>> {
  const { publicKey } = await readLocalKey(dataDir, account);
  const { id, secret } = await readLocalAccessKey(dataDir, account);
  const { region } = spec.settings.webapi;
  return {
    MANTA_USER: account,
    MANTA_KEY_ID: publicKey.fingerprint,
    MANTA_KEY: dataDir.key(account),
    AWS_REGION: typeof region === 'string' ? region : 'us-east-1',
    AWS_ACCESS_KEY_ID: id,
    AWS_SECRET_ACCESS_KEY: secret,
  };
}
