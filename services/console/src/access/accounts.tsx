import type { Account } from '@mobula/auth/records';
import { useQuery } from '@tanstack/preact-query';
import { Building2, Plus, Settings2 } from 'lucide-preact';
import { admin, adminTarget } from '../api/admin.ts';
import { requestJson, withQuery } from '../api/http.ts';
import { href, navigate } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { count, formatBytes, formatTime } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { type Column, Pager, Table, usePaging } from '../ui/table.tsx';
import { editAccount, Standing } from './account-settings.tsx';
import { NAME_HINT } from './names.ts';

const PAGE_SIZE = 100;

const COLUMNS: Column<Account>[] = [
  {
    title: 'Login',
    kind: 'main',
    cell: ({ login }) => (
      <a class="entry" href={href(['usage', login])}>
        <Building2 />
        <span class="name">{login}</span>
      </a>
    ),
  },
  { title: 'Standing', cell: (account) => <Standing account={account} /> },
  { title: 'Quota', kind: 'extra', cell: describeQuota },
  { title: 'Created', kind: 'extra', cell: ({ createdAt }) => formatTime(createdAt) },
  {
    title: 'Actions',
    kind: 'tools',
    cell: (account) => (
      <Button
        icon={Settings2}
        label={`Settings of ${account.login}`}
        kind="quiet"
        onClick={() => editAccount(account)}
      />
    ),
  },
];

export function useAccountPage(marker: string | undefined, enabled = true) {
  const target = withQuery(adminTarget(['accounts']), { marker, limit: PAGE_SIZE + 1 });
  return useQuery({
    queryKey: [target],
    enabled,
    queryFn: async () => {
      const found = await requestJson<Account[]>('GET', target);
      const accounts = found.slice(0, PAGE_SIZE);
      return { accounts, next: found.length > PAGE_SIZE ? accounts.at(-1)?.login : undefined };
    },
  });
}

export function AccountsPage() {
  const paging = usePaging();
  const page = useAccountPage(paging.cursor);
  return (
    <Page
      title="Accounts"
      about="Open one to see its usage, and to manage its files and access."
      actions={
        page.data && (
          <Button icon={Plus} kind="primary" onClick={askForAccount}>
            New account
          </Button>
        )
      }
    >
      <div class="card">
        <Loaded query={page}>
          {({ accounts, next }) => (
            <>
              <Table
                label="Accounts"
                columns={COLUMNS}
                rows={accounts}
                keyOf={({ uuid }) => uuid}
              />
              <Pager paging={paging} next={next} />
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}

function askForAccount(): void {
  async function create(values: FormValues, closing: AbortSignal) {
    const { login } = await admin<Account>('POST', ['accounts'], { login: values.text('login') });
    if (!closing.aborted) navigate(href(['keys', login]));
  }
  openDialog(
    <FormDialog title="New account" action="Create" onSubmit={create}>
      <Field label="Login" name="login" hint={NAME_HINT} />
      <p>An account can never be renamed or deleted. Next, you give it a key.</p>
    </FormDialog>,
  );
}

function describeQuota({ quota: { bytes, objects } = {} }: Account): string {
  const limits = [
    bytes !== undefined && formatBytes(bytes),
    objects !== undefined && count(objects, 'object'),
  ];
  return limits.filter(Boolean).join(', ') || 'None';
}
