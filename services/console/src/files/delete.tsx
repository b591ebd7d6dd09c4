import { useState } from 'preact/hooks';
import { hasStatus, request } from '../api/http.ts';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { count, visible } from '../ui/format.ts';
import { announce } from '../ui/toasts.tsx';
import { BucketSpace } from './bucket-space.ts';
import { FullNames } from './full-names.tsx';
import { type Entry, foldersFirst, type Space, walk } from './space.ts';

const CONSENT = 'delete';

interface Props {
  space: Space;
  entries: Entry[];
  keepsVersions: boolean;
  onDone?: () => void;
}

export function confirmDeleting(props: Props): void {
  openDialog(<DeleteDialog {...props} />);
}

function DeleteDialog({ space, entries, keepsVersions, onDone }: Props) {
  const [deleted, setDeleted] = useState(0);
  const hasFolder = entries.some(({ kind }) => kind === 'folder');
  const [first, second] = entries;
  const what = first && !second ? visible(first.name) : count(entries.length, 'item');

  async function submit(values: FormValues, closing: AbortSignal) {
    if (hasFolder && values.text('consent').toLowerCase() !== CONSENT) {
      throw new Error(`Type "${CONSENT}" to go on`);
    }
    for await (const entry of everythingIn(space, entries)) {
      // For each object, since versioning may be suspended while a large folder goes.
      if (keepsVersions && space instanceof BucketSpace && entry.kind !== 'folder') {
        await space.requireVersioning('this might not be undone');
      }
      closing.throwIfAborted();
      await removeAsShown(space, entry);
      setDeleted((before) => before + 1);
    }
    announce(`Deleted ${what}`);
    onDone?.();
  }

  return (
    <FormDialog title={`Delete ${what}?`} action="Delete" isDestructive onSubmit={submit}>
      <FullNames names={foldersFirst(entries).map(({ key }) => space.root + key)} />
      <p>
        {hasFolder && 'A folder goes with everything in it. '}
        {keepsVersions
          ? 'This bucket keeps versions, so you can bring objects back.'
          : 'This cannot be undone.'}
      </p>
      {hasFolder && <Field label={`Type "${CONSENT}" to confirm`} name="consent" />}
      {hasFolder && deleted > 0 && <p role="status">{count(deleted, 'item')} deleted so far</p>}
    </FormDialog>
  );
}

async function* everythingIn(space: Space, entries: Entry[]): AsyncGenerator<Entry> {
  for (const entry of entries) {
    if (entry.kind === 'folder') yield* walk(space, entry.key);
    yield entry;
  }
}

/**
 * An object goes only if it is still the one that was shown. So does a version: every write to a
 * bucket with versioning suspended has the same id. A delete marker matches the empty etag.
 */
export async function removeAsShown(space: Space, entry: Entry, versionId?: string): Promise<void> {
  const { kind, key, etag = '""' } = entry;
  try {
    if (kind === 'folder') await space.removeFolder(key);
    else await request('DELETE', space.target(key, versionId), { headers: { 'If-Match': etag } });
  } catch (error) {
    if (hasStatus(error, 404)) return;
    if (!hasStatus(error, 412)) throw error;
    throw new Error(`${visible(key)} has changed since it was listed, so it was kept`, {
      cause: error,
    });
  }
}
