import { requestJson, withQuery } from '../api/http.ts';
import { Button, Copyable } from '../ui/button.tsx';
import { closeDialog, Dialog, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { formatTime, visible } from '../ui/format.ts';
import { baseName, describe, type Space } from './space.ts';

/** Only the start of a download must fall within it. */
const OWN_USE = { lifetimeSeconds: 300, isForOwnUse: true };
const LIFETIMES: [string, string][] = [
  ['3600', '1 hour'],
  ['86400', '1 day'],
  ['604800', '7 days'],
];

/** A URL that fetches one object with no session. */
export async function linkTo(
  space: Space,
  key: string,
  versionId?: string,
  terms: { lifetimeSeconds: number; isForOwnUse?: boolean } = OWN_USE,
) {
  const wish = { target: space.target(key, versionId), ...terms };
  const { secret, expiresAtMs } = await requestJson<{ secret: string; expiresAtMs: number }>(
    'POST',
    '/links',
    wish,
  );
  const fileName = encodeURIComponent(baseName(key).replace(/^\.{1,2}$/, 'download'));
  const url = withQuery(`${location.origin}/shared/${fileName}`, { signature: secret });
  return { url, expiresAtMs };
}

/** The browser streams it to disk. Asking first makes a refusal a message, and not a saved file. */
export async function download(space: Space, key: string, versionId?: string): Promise<void> {
  await describe(space, key, versionId);
  const { url } = await linkTo(space, key, versionId);
  Object.assign(document.createElement('a'), { href: url, download: '' }).click();
}

export function share(space: Space, key: string): void {
  const title = `Share ${visible(baseName(key))}`;
  async function create(values: FormValues, closing: AbortSignal) {
    await describe(space, key);
    closing.throwIfAborted();
    const lifetimeSeconds = Number(values.text('lifetime'));
    const link = await linkTo(space, key, undefined, { lifetimeSeconds });
    closing.throwIfAborted();
    openDialog(
      <Dialog title={title}>
        <Copyable label="Link" value={link.url} />
        <p>
          It works until {formatTime(link.expiresAtMs)}. To stop it sooner, delete the object and
          leave its name unused. It also stops while the account {space.account} is blocked.
        </p>
        <footer>
          <Button kind="primary" onClick={closeDialog}>
            Done
          </Button>
        </footer>
      </Dialog>,
    );
  }
  openDialog(
    <FormDialog title={title} action="Create link" onSubmit={create}>
      <p>Anyone with the link can download whatever has this name, without signing in.</p>
      <Field label="Expires after" name="lifetime" choices={LIFETIMES} initial="86400" />
    </FormDialog>,
  );
}
