import type { Account } from '@mobula/auth/records';
import { admin } from '../api/admin.ts';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { Checkbox, Field, type FormValues } from '../ui/form.tsx';
import { Badge } from '../ui/page.tsx';
import { parseCount, parseSize, spellSize } from './amounts.ts';

export function Standing({ account }: { account: Account }) {
  if (account.blocked) return <Badge tone="bad">Blocked</Badge>;
  return account.operator ? <Badge tone="busy">Operator</Badge> : <Badge>Active</Badge>;
}

export function editAccount({ login, quota, operator, blocked }: Account): void {
  // Only what was changed is sent, so as not to undo what another operator has done meanwhile.
  const changed = <Value,>(now: Value, before: Value) => (now === before ? undefined : now);
  const save = (values: FormValues) =>
    admin('PATCH', ['accounts', login], {
      operator: changed(values.isChecked('operator'), operator),
      blocked: changed(values.isChecked('blocked'), blocked),
      quota: {
        bytes: changed(parseSize(values.text('bytes')), quota?.bytes ?? null),
        objects: changed(parseCount(values.text('objects')), quota?.objects ?? null),
      },
    });
  openDialog(
    <FormDialog title={`Settings of ${login}`} action="Save" onSubmit={save}>
      <Field
        label="Storage quota"
        name="bytes"
        isOptional
        placeholder="No limit"
        initial={quota?.bytes === undefined ? '' : spellSize(quota.bytes)}
        hint="Such as 500 GiB or 2 TiB."
      />
      <Field
        label="Object quota"
        name="objects"
        isOptional
        placeholder="No limit"
        initial={quota?.objects?.toString()}
      />
      <Checkbox
        label="Operator"
        name="operator"
        initial={operator}
        hint="May do anything in every account."
      />
      <Checkbox
        label="Blocked"
        name="blocked"
        initial={blocked}
        hint="Shuts out its keys, subusers and public files, and links shared from this console. Its data stays."
      />
    </FormDialog>,
  );
}
