import { CornerDownRight } from 'lucide-preact';
import { navigate } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { locate } from './locate.ts';
import { describe, folderOf } from './space.ts';

/** The way in for someone who may read a folder, but not those above it. */
export function GoToButton({ account }: { account: string }) {
  async function go(values: FormValues, closing: AbortSignal) {
    const { space, key } = locate(values.text('path'), account);
    if (folderOf(key) === key) return navigate(space.href(key));
    const found = await describe(space, key).catch(() => undefined);
    closing.throwIfAborted();
    navigate(found?.etag === undefined ? space.href(`${key}/`) : space.href(folderOf(key), key));
  }
  const ask = () =>
    openDialog(
      <FormDialog title="Go to a path" action="Go" onSubmit={go}>
        <Field
          label="Path"
          name="path"
          isCode
          hint={`A folder or an object, such as /${account}/stor/reports or s3://photos/2026/`}
        />
      </FormDialog>,
    );
  return (
    <Button icon={CornerDownRight} kind="quiet" onClick={ask}>
      Go to
    </Button>
  );
}
