import type { Command } from 'commander';
import { DEFAULT_ACCOUNT, readLocalAccessKey, readLocalKey } from '../accounts/local-keys.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { endpointsOf } from '../cluster/endpoints.ts';
import { findRunningCluster, type RunningCluster } from '../cluster/running-cluster.ts';
import { print, printJson, shellWord } from '../output.ts';

export function addEnv(program: Command): void {
  program
    .command('env')
    .description('print the variables that point clients at the cluster, for eval')
    .option('--account <login>', 'whose key to use', DEFAULT_ACCOUNT)
    .option('--json', 'print JSON')
    .action(async ({ account, json }: { account: string; json?: boolean }, command: Command) => {
      const cluster = await findRunningCluster(DataDir.of(command));
      const { manta, s3 = '', moray = '' } = endpointsOf(cluster.instances);
      const variables = {
        ...(manta && {
          MANTA_URL: manta,
          AWS_ENDPOINT_URL: s3,
          ...(await credentials(cluster, account)),
        }),
        MORAY_URL: moray,
      };
      if (json) return printJson(variables);
      for (const [name, value] of Object.entries(variables))
        print(`export ${name}=${shellWord(value)}`);
    });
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
