import { useQuery } from '@tanstack/preact-query';
import { Download, History, Trash2 } from 'lucide-preact';
import { Button } from '../ui/button.tsx';
import { confirm, FormDialog, openDialog } from '../ui/dialog.tsx';
import { formatBytes, formatTime } from '../ui/format.ts';
import { Badge } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { type Column, Pager, Table, usePaging } from '../ui/table.tsx';
import type { BucketSpace, Version } from './bucket-space.ts';
import { removeAsShown } from './delete.tsx';
import { download } from './links.tsx';

export function Versions({ space, name }: { space: BucketSpace; name: string }) {
  const paging = usePaging();
  const page = useQuery({
    queryKey: ['versions', space.target(name), paging.cursor],
    queryFn: () => space.versionsOf(name, paging.cursor),
  });
  const columns: Column<Version>[] = [
    {
      title: 'Written',
      kind: 'main',
      cell: ({ mtime = '', isLatest, kind }) => (
        <span class="actions">
          {formatTime(mtime, 'medium')} {kind === 'deleted' && <Badge tone="warn">Deleted</Badge>}
          {isLatest && kind !== 'deleted' && <Badge tone="busy">Current</Badge>}
        </span>
      ),
    },
    {
      title: 'Size',
      kind: 'number extra',
      cell: ({ size }) => size !== undefined && formatBytes(size),
    },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (version) => <Tools space={space} version={version} />,
    },
  ];
  return (
    <section>
      <h3>Versions</h3>
      <div class="card">
        <Loaded query={page}>
          {({ versions, next }) => (
            <>
              <Table label="Versions" columns={columns} rows={versions} keyOf={({ id }) => id} />
              <Pager paging={paging} next={next} />
            </>
          )}
        </Loaded>
      </div>
    </section>
  );
}

function Tools({ space, version }: { space: BucketSpace; version: Version }) {
  const { key, id, kind, isLatest, mtime = '' } = version;
  const restore = () =>
    openDialog(
      <FormDialog
        title="Restore this version?"
        action="Restore"
        onSubmit={(_values, closing) => space.restore(version, closing)}
      >
        <p>
          A copy of the version from {formatTime(mtime, 'medium')} becomes the current one. The one
          that it displaces is kept.
        </p>
      </FormDialog>,
    );
  const remove = () =>
    confirm(
      'Delete this version?',
      kind === 'deleted'
        ? 'This only marks a deletion. Without it, the version before it takes its place.'
        : `The version from ${formatTime(mtime, 'medium')} is destroyed. This cannot be undone.`,
      'Delete version',
      () => removeAsShown(space, version, id),
    );
  return (
    <>
      {kind === 'object' && !isLatest && (
        <Button icon={History} label="Restore this version" kind="quiet" onClick={restore} />
      )}
      {kind === 'object' && (
        <Button
          icon={Download}
          label="Download this version"
          kind="quiet"
          onClick={() => download(space, key, id)}
        />
      )}
      <Button icon={Trash2} label="Delete this version" kind="quiet" onClick={remove} />
    </>
  );
}
