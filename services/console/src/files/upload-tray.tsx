import { CircleCheck, X } from 'lucide-preact';
import { Button } from '../ui/button.tsx';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { count, formatBytes, formatTime, visible } from '../ui/format.ts';
import { Meter } from '../ui/page.tsx';
import { FullNames } from './full-names.tsx';
import type { Description } from './space.ts';
import {
  dropUploads,
  inState,
  isUnsettled,
  resume,
  skip,
  type Upload,
  uploads,
} from './uploads.ts';

const MAX_ROWS = 50;

export function UploadTray() {
  if (uploads.value.length === 0) return null;
  const [taken, failed] = [inState('taken'), inState('failed')];
  const [done, skipped] = [inState('done'), inState('skipped')];
  const busy = [...inState('sending'), ...inState('waiting')];
  const rows = [...taken, ...failed, ...busy, ...done, ...skipped];
  const tally = [
    `Uploaded ${count(done.length, 'file')}`,
    failed.length > 0 && `${failed.length} failed`,
    skipped.length > 0 && `${skipped.length} skipped`,
  ];
  const title =
    busy.length > 0
      ? `Uploading ${count(busy.length, 'file')}`
      : taken.length > 0
        ? `${count(taken.length, 'name is', 'names are')} taken`
        : tally.filter(Boolean).join('; ');

  return (
    <section class="tray" aria-label="Uploads">
      <header>
        <h2 aria-live="polite">{title}</h2>
        {busy.length > 0 ? (
          <Button kind="quiet" onClick={() => skip(busy)}>
            Cancel all
          </Button>
        ) : (
          <Button icon={X} label="Dismiss" kind="quiet" onClick={dropUploads} />
        )}
      </header>
      <ul>
        {rows.slice(0, MAX_ROWS).map((upload) => (
          <Row key={upload} upload={upload} status={upload.status} />
        ))}
        {rows.length > MAX_ROWS && <li class="muted">and {rows.length - MAX_ROWS} more</li>}
      </ul>
      {(taken.length > 1 || failed.length > 1) && (
        <footer class="actions">
          {failed.length > 1 && <Button onClick={() => resume(failed)}>Retry all</Button>}
          {taken.length > 1 && <Button onClick={() => skip(taken)}>Skip all</Button>}
          {taken.length > 1 && <Button onClick={() => confirmReplacing(taken)}>Replace all</Button>}
        </footer>
      )}
    </section>
  );
}

function Row({ upload, status }: { upload: Upload; status: Upload['status'] }) {
  const { path, file, sentBytes } = upload;
  const name = visible(path);
  return (
    <li>
      <div class="row">
        <span class="name">{name}</span>
        <small>{status.state === 'skipped' ? 'Skipped' : formatBytes(file.size)}</small>
        {status.state === 'done' && <CircleCheck class="good" aria-label="Uploaded" />}
        {isUnsettled(upload) && (
          <Button icon={X} label={`Skip ${name}`} kind="quiet" onClick={() => skip([upload])} />
        )}
      </div>
      {status.state === 'sending' && (
        <Meter label={name} fraction={sentBytes.value / (file.size || 1)} />
      )}
      {status.state === 'taken' && (
        <div class="row">
          <small class="warn">Already there: {summarize(status.existing)}</small>
          <Button onClick={() => confirmReplacing([upload])}>Replace</Button>
        </div>
      )}
      {status.state === 'failed' && (
        <div class="row">
          <small class="bad">{status.problem}</small>
          <Button onClick={() => resume([upload])}>Retry</Button>
        </div>
      )}
    </li>
  );
}

function summarize(existing: Description | undefined): string {
  if (!existing) return 'something that you may not read';
  return `${formatBytes(existing.size)}, from ${formatTime(existing.headers.get('last-modified') ?? '')}`;
}

function confirmReplacing(taken: Upload[]): void {
  const [first, second] = taken;
  const what = first && !second ? visible(first.path) : count(taken.length, 'object');
  // In full, since the tray stays as people move, and may hold files for several folders.
  const names = taken.map(({ space, folder, path }) => space.root + folder + path);
  openDialog(
    <FormDialog
      title={`Replace ${what}?`}
      action="Replace"
      isDestructive
      onSubmit={() => resume(taken)}
    >
      <FullNames names={names} />
      <p>
        What is there now, with its metadata, is lost for good, unless it is in a bucket that keeps
        versions.
      </p>
    </FormDialog>,
  );
}
