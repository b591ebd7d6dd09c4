import { useEffect, useMemo, useState } from 'preact/hooks';
import { hasStatus, request } from '../api/http.ts';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { count, visible } from '../ui/format.ts';
import { announce } from '../ui/toasts.tsx';
import { type Entry, type Space, walk } from './space.ts';

const MAX_NAMES_SHOWN = 5;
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
  // Closing the dialog stops the work.
  const closing = useMemo(() => new AbortController(), []);
  useEffect(() => () => closing.abort(), []);
  const hasFolder = entries.some(({ kind }) => kind === 'folder');
  const [first, second] = entries;
  const what = first && !second ? visible(first.name) : count(entries.length, 'item');

  async function submit(values: FormValues) {
    if (hasFolder && values.text('consent').toLowerCase() !== CONSENT) {
      throw new Error(`Type "${CONSENT}" to go on`);
    }
    for await (const entry of everythingIn(space, entries)) {
      if (closing.signal.aborted) return;
      await remove(space, entry);
      setDeleted((before) => before + 1);
    }
    announce(`Deleted ${what}`);
    onDone?.();
  }

  return (
    <FormDialog title={`Delete ${what}?`} action="Delete" isDestructive onSubmit={submit}>
      <ul class="names">
        {entries.slice(0, MAX_NAMES_SHOWN).map(({ key }) => (
          <li>{visible(space.root + key)}</li>
        ))}
        {entries.length > MAX_NAMES_SHOWN && <li>and {entries.length - MAX_NAMES_SHOWN} more</li>}
      </ul>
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

/** An object goes only if it is still the one that was shown. */
async function remove(space: Space, { kind, key, etag = '' }: Entry): Promise<void> {
  try {
    if (kind === 'folder') await space.removeFolder(key);
    else await request('DELETE', space.target(key), { headers: { 'If-Match': etag } });
  } catch (error) {
    if (hasStatus(error, 404)) return;
    if (!hasStatus(error, 412)) throw error;
    throw new Error(`${visible(key)} has changed since it was listed, so it was kept`, {
      cause: error,
    });
  }
}
