import type { RunningCluster } from '../cluster/running-cluster.ts';
import { DEFAULT_ACCOUNT, hasLocalKey, makeLocalKey, OPERATOR } from './local-keys.ts';

/**
 * Creates the operator and the default account, or gives one whose key is gone a new key. The admin
 * API needs an operator, so this goes straight to the metadata.
 */
export async function ensureFirstAccounts(cluster: RunningCluster): Promise<void> {
  const { dataDir, instances } = cluster;
  const lacking = [OPERATOR, DEFAULT_ACCOUNT].filter((login) => !hasLocalKey(dataDir, login));
  if (lacking.length === 0 || !instances.some(({ service }) => service === 'webapi')) return;

  const { Auth } = await import('@mobula/auth');
  const { withMetadata } = await import('../cluster/metadata-access.ts');
  await withMetadata(cluster, async (access) => {
    const auth = new Auth(access);
    const { management } = auth;
    const ensure = (account: string) =>
      makeLocalKey(dataDir, account, async ({ publicKey }) => {
        if (!(await auth.findAccount(account))) {
          await management.createAccount(account, [publicKey], { operator: account === OPERATOR });
        } else if (
          !(await management.listKeys({ account })).some(({ key }) => key === publicKey.key)
        ) {
          await management.addKey({ account }, publicKey);
        }
        return management.createAccessKey({ account });
      });
    await Promise.all(lacking.map(ensure));
  });
}
