import type { Command } from 'commander';
import { DEFAULT_ACCOUNT, readLocalKey } from '../accounts/local-keys.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { print, printJson, shellWord } from '../output.ts';

export function addEnv(program: Command): void {
  program
    .command('env')
    .description('print the variables that point clients at the cluster, for eval')
    .option('--account <login>', 'whose key to use', DEFAULT_ACCOUNT)
    .option('--json', 'print JSON')
    .action(async ({ account, json }: { account: string; json?: boolean }, command: Command) => {
      const { instances, dataDir } = await findRunningCluster(DataDir.of(command));
      const urlOf = (wanted: string) => instances.find(({ service }) => service === wanted)?.url;
      const mantaUrl = urlOf('webapi');
      const variables = {
        ...(mantaUrl && {
          MANTA_URL: mantaUrl,
          MANTA_USER: account,
          MANTA_KEY_ID: (await readLocalKey(dataDir, account)).publicKey.fingerprint,
          MANTA_KEY: dataDir.key(account),
        }),
        MORAY_URL: urlOf('electric-moray') ?? '',
      };
      if (json) return printJson(variables);
      for (const [name, value] of Object.entries(variables))
        print(`export ${name}=${shellWord(value)}`);
    });
}
