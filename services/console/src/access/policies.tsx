import type { PolicyRecord } from '@mobula/auth/records';
import { Pencil, Plus, ScrollText, Trash2 } from 'lucide-preact';
import { admin, useAdmin } from '../api/admin.ts';
import type { PageProps } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { confirm, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { NAME_HINT } from './names.ts';

export function PoliciesPage({ account }: PageProps) {
  const path = ['accounts', account, 'policies'];
  const policies = useAdmin<PolicyRecord[]>(path);
  const example = `CAN getobject, getdirectory /${account}/stor, /${account}/stor/*`;

  function edit(policy?: PolicyRecord) {
    async function save(values: FormValues, closing: AbortSignal) {
      const name = policy?.name ?? values.text('name');
      // A PUT replaces every rule, those that this dialog never showed included.
      const stored = (await admin<PolicyRecord[]>('GET', path)).find((each) => each.name === name);
      if (stored?.rules.join('\n') !== policy?.rules.join('\n')) {
        throw new Error(
          policy
            ? `the policy ${name} has changed since you opened it; copy your rules, and open it again`
            : `there is a policy ${name} already; edit it, or choose another name`,
        );
      }
      closing.throwIfAborted();
      await admin('PUT', [...path, name], { rules: values.lines('rules') });
    }
    openDialog(
      <FormDialog
        title={policy ? `Edit ${policy.name}` : 'New policy'}
        shape="wide"
        action="Save"
        onSubmit={save}
      >
        {!policy && <Field label="Name" name="name" hint={NAME_HINT} />}
        <Field
          label="Rules"
          name="rules"
          rows={6}
          isCode
          initial={policy?.rules.join('\n')}
          placeholder={example}
          hint="One on each line: CAN actions [paths] [IF condition]. A rule without paths covers what the role tags."
        />
      </FormDialog>,
    );
  }
  const remove = (name: string) =>
    confirm(`Delete the policy ${name}?`, 'Its rules are not kept.', 'Delete', () =>
      admin('DELETE', [...path, name]),
    );
  const card = (policy: PolicyRecord) => (
    <Card
      key={policy.name}
      title={policy.name}
      actions={
        <>
          <Button
            icon={Pencil}
            label={`Edit ${policy.name}`}
            kind="quiet"
            onClick={() => edit(policy)}
          />
          <Button
            icon={Trash2}
            label={`Delete ${policy.name}`}
            kind="quiet"
            onClick={() => remove(policy.name)}
          />
        </>
      }
    >
      <pre class="inset">{policy.rules.join('\n')}</pre>
    </Card>
  );

  return (
    <Page
      title="Policies"
      about="Rules that allow things. They take effect through roles."
      actions={
        <Button icon={Plus} kind="primary" onClick={() => edit()}>
          New policy
        </Button>
      }
    >
      <Loaded query={policies}>
        {(all) =>
          all.length > 0 ? (
            all.toSorted((a, b) => a.name.localeCompare(b.name)).map(card)
          ) : (
            <div class="card">
              <Empty icon={ScrollText} title="No policies yet">
                A policy is a list of rules, such as <code>{example}</code>
              </Empty>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
