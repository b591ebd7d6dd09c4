import type { Account } from '@mobula/auth/records';
import { Settings2 } from 'lucide-preact';
import { useAdmin } from '../api/admin.ts';
import type { PageProps } from '../shell/router.ts';
import { useSession } from '../shell/session.ts';
import { Button } from '../ui/button.tsx';
import { formatBytes, formatTime } from '../ui/format.ts';
import { Card, Facts, Meter, Page, Stat, toneOfUse } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { editAccount, Standing } from './account-settings.tsx';

export function UsagePage({ account: login }: PageProps) {
  const { operator } = useSession();
  const settings = useAdmin<Account>(['accounts', login]);
  const usage = useAdmin<{ bytes: number; objects: number }>(['accounts', login, 'usage']);
  const { data: account } = settings;
  return (
    <Page
      title="Usage"
      about="Bytes count once, however many copies are kept. Every version counts."
      actions={
        operator &&
        account && (
          <Button icon={Settings2} onClick={() => editAccount(account)}>
            Quota and settings
          </Button>
        )
      }
    >
      <Loaded query={usage}>
        {({ bytes, objects }) => (
          <div class="grid">
            <Use label="Stored" used={bytes} quota={account?.quota?.bytes} format={formatBytes} />
            <Use
              label="Objects"
              used={objects}
              quota={account?.quota?.objects}
              format={(amount) => amount.toLocaleString('en')}
            />
          </div>
        )}
      </Loaded>
      {account && (
        <Card title="Account">
          <div class="inset">
            <Facts
              facts={[
                ['Login', account.login],
                ['Standing', <Standing account={account} />],
                ['ID', <span class="mono">{account.uuid}</span>],
                ['Created', formatTime(account.createdAt)],
              ]}
            />
          </div>
        </Card>
      )}
    </Page>
  );
}

interface UseProps {
  label: string;
  used: number;
  quota: number | undefined;
  format: (amount: number) => string;
}

function Use({ label, used, quota, format }: UseProps) {
  const fraction = quota === undefined ? 0 : used >= quota ? 1 : used / quota;
  return (
    <Stat label={label} value={format(used)}>
      {quota !== undefined && (
        <Meter label={`${label}, of the quota`} fraction={fraction} tone={toneOfUse(fraction)} />
      )}
      <small>
        {quota === undefined ? 'No quota' : `${Math.floor(100 * fraction)}% of ${format(quota)}`}
      </small>
    </Stat>
  );
}
