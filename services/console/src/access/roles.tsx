import type { Member, PolicyRecord, RoleRecord, UserRecord } from '@mobula/auth/records';
import { Plus, Shield, Trash2, X } from 'lucide-preact';
import { admin, useAdmin } from '../api/admin.ts';
import type { PageProps } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { confirm, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Checkbox, Field, type FormValues } from '../ui/form.tsx';
import { Card, Facts, Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { NAME_HINT } from './names.ts';

export function RolesPage({ account }: PageProps) {
  const path = ['accounts', account, 'roles'];
  const roles = useAdmin<RoleRecord[]>(path);
  const create = () =>
    openDialog(
      <FormDialog
        title="New role"
        action="Create"
        onSubmit={(values) => admin('POST', path, { name: values.text('name') })}
      >
        <Field label="Name" name="name" hint={NAME_HINT} />
      </FormDialog>,
    );
  return (
    <Page
      title="Roles"
      about="A role gives its members what its policies allow."
      actions={
        <Button icon={Plus} kind="primary" onClick={create}>
          New role
        </Button>
      }
    >
      <Loaded query={roles}>
        {(all) =>
          all.length > 0 ? (
            all.map((role) => <Role key={role.uuid} account={account} role={role} />)
          ) : (
            <div class="card">
              <Empty icon={Shield} title="No roles yet">
                Write a policy, attach it to a role, and add subusers or other accounts to that
                role.
              </Empty>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

function Role({ account, role }: { account: string; role: RoleRecord }) {
  const { name } = role;
  const path = ['accounts', account, 'roles', name];
  const remove = () =>
    confirm(
      `Delete the role ${name}?`,
      'Its members lose what it allows. Its tags on objects lapse, even if you create it again.',
      'Delete',
      () => admin('DELETE', path),
    );
  const chip = (subject: string, note: string, ...segments: string[]) => (
    <span class="chip" key={segments.join()}>
      {subject} {note && <small>{note}</small>}
      <Button
        icon={X}
        label={`Remove ${subject} from ${name}`}
        kind="quiet"
        onClick={() =>
          confirm(
            `Remove ${subject} from ${name}?`,
            'The access that this gave ends within seconds.',
            'Remove',
            () => admin('DELETE', [...path, ...segments]),
          )
        }
      />
    </span>
  );
  const members = (
    <div class="actions">
      {role.members.map((member) =>
        chip(member.login, noteOn(member), `${member.type}s`, member.login),
      )}
      <Button
        icon={Plus}
        kind="quiet"
        onClick={() => openDialog(<AddMember {...{ account, path }} />)}
      >
        Add member
      </Button>
    </div>
  );
  const policies = (
    <div class="actions">
      {role.policies.map((policy) => chip(policy, '', 'policies', policy))}
      <Button
        icon={Plus}
        kind="quiet"
        onClick={() => openDialog(<AttachPolicy {...{ account, path }} />)}
      >
        Attach policy
      </Button>
    </div>
  );
  return (
    <Card
      title={name}
      about={
        name === 'administrator' && 'Because of its name, it reaches all of the account’s data.'
      }
      actions={<Button icon={Trash2} label={`Delete ${name}`} kind="quiet" onClick={remove} />}
    >
      <div class="inset">
        <Facts
          facts={[
            ['Members', members],
            ['Policies', policies],
          ]}
        />
      </div>
    </Card>
  );
}

function noteOn(member: Member): string {
  const notes = [member.type === 'account' && 'account', !member.default && 'on request'];
  return notes.filter(Boolean).join(', ');
}

function AddMember({ account, path }: { account: string; path: string[] }) {
  const { data: users = [] } = useAdmin<UserRecord[]>(['accounts', account, 'users']);
  const add = (values: FormValues) =>
    admin('PUT', [...path, values.text('type'), values.text('login')], {
      default: values.isChecked('default'),
    });
  return (
    <FormDialog title="Add a member" action="Add" onSubmit={add}>
      <Field label="Login" name="login" suggestions={users.map(({ login }) => login)} />
      <Field
        label="Which is"
        name="type"
        choices={[
          ['users', `A subuser of ${account}`],
          ['accounts', 'Another account'],
        ]}
      />
      <Checkbox
        label="Active by default"
        name="default"
        initial
        hint="S3 clients and this console act only in default roles."
      />
    </FormDialog>
  );
}

function AttachPolicy({ account, path }: { account: string; path: string[] }) {
  const { data: policies } = useAdmin<PolicyRecord[]>(['accounts', account, 'policies']);
  const attach = (values: FormValues) => admin('PUT', [...path, 'policies', values.text('policy')]);
  return (
    <FormDialog title="Attach a policy" action="Attach" onSubmit={attach}>
      <Field
        label="Policy"
        name="policy"
        choices={(policies ?? []).map(({ name }) => [name, name])}
        hint={policies?.length === 0 ? 'There are none yet. Write one under Policies.' : undefined}
      />
    </FormDialog>
  );
}
