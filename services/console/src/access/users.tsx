import type { RoleRecord, UserRecord } from '@mobula/auth/records';
import { Plus, Trash2, User, Users } from 'lucide-preact';
import { admin, useAdmin } from '../api/admin.ts';
import { href, type PageProps } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { confirm, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { formatTime } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { KeysPage } from './keys.tsx';
import { NAME_HINT } from './names.ts';

type Subuser = Omit<UserRecord, 'keys'>;

export function UsersPage(props: PageProps) {
  return props.item === undefined ? <UserList account={props.account} /> : <KeysPage {...props} />;
}

function UserList({ account }: { account: string }) {
  const path = ['accounts', account, 'users'];
  const users = useAdmin<Subuser[]>(path);
  const { data: roles = [] } = useAdmin<RoleRecord[]>(['accounts', account, 'roles']);
  const rolesOf = (login: string) =>
    roles
      .filter(({ members }) => members.some((each) => each.type === 'user' && each.login === login))
      .map(({ name }) => name);

  const create = () =>
    openDialog(
      <FormDialog
        title="New subuser"
        action="Create"
        onSubmit={(values) => admin('POST', path, { login: values.text('login') })}
      >
        <Field label="Login" name="login" hint={NAME_HINT} />
        <p>It can do nothing until it has a key and a role.</p>
      </FormDialog>,
    );
  const remove = (login: string) =>
    confirm(
      `Delete the subuser ${login}?`,
      'Its keys and its places in roles go with it. What it wrote stays.',
      'Delete',
      () => admin('DELETE', [...path, login]),
    );

  const columns: Column<Subuser>[] = [
    {
      title: 'Login',
      kind: 'main',
      cell: ({ login }) => (
        <a class="entry" href={href(['users', account, login])}>
          <User />
          <span class="name">{login}</span>
        </a>
      ),
    },
    {
      title: 'Roles',
      cell: ({ login }) => <span class="name short">{rolesOf(login).join(', ') || 'None'}</span>,
    },
    { title: 'Created', kind: 'extra', cell: ({ createdAt }) => formatTime(createdAt) },
    {
      title: 'Actions',
      kind: 'tools',
      cell: ({ login }) => (
        <Button
          icon={Trash2}
          label={`Delete ${login}`}
          kind="quiet"
          onClick={() => remove(login)}
        />
      ),
    },
  ];
  const empty = (
    <Empty icon={Users} title="No subusers yet">
      Create one for each person or program, and give it only the access that it needs.
    </Empty>
  );
  return (
    <Page
      title="Subusers"
      about="People and programs with keys of their own. Open one to manage its keys."
      actions={
        <Button icon={Plus} kind="primary" onClick={create}>
          New subuser
        </Button>
      }
    >
      <div class="card">
        <Loaded query={users}>
          {(rows) => (
            <Table label="Subusers" {...{ columns, rows, empty }} keyOf={({ uuid }) => uuid} />
          )}
        </Loaded>
      </div>
    </Page>
  );
}
