import {
  Download,
  File,
  FileArchive,
  FileImage,
  FileText,
  FileX,
  Folder,
  Link,
  type LucideIcon,
  Trash2,
} from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { Button } from '../ui/button.tsx';
import { formatBytes, formatTime, visible } from '../ui/format.ts';
import { Badge } from '../ui/page.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { download, share } from './links.tsx';
import { type Entry, foldersFirst, type Space } from './space.ts';

const ICONS: [RegExp, LucideIcon][] = [
  [/\.(avif|bmp|gif|jpe?g|png|svg|webp)$/i, FileImage],
  [/\.(7z|bz2|gz|tar|tgz|xz|zip|zst)$/i, FileArchive],
  [/\.(csv|html?|json|log|md|tsv|txt|xml|ya?ml)$/i, FileText],
];

/** How entries are picked out and deleted, in a folder where they can be. */
export interface Editing {
  picked: Entry[];
  setPicked: (entries: Entry[]) => void;
  remove: (entries: Entry[]) => void;
}

interface Props {
  space: Space;
  folder: string;
  entries: Entry[];
  editing: Editing | undefined;
  empty: ComponentChildren;
}

export function Entries({ space, folder, entries, editing, empty }: Props) {
  const columns: Column<Entry>[] = [
    ...(editing ? [pickColumn(entries, editing)] : []),
    { title: 'Name', kind: 'main', cell: (entry) => <Name {...{ space, folder, entry }} /> },
    { title: 'Size', kind: 'number', cell: ({ size }) => size !== undefined && formatBytes(size) },
    { title: 'Modified', kind: 'extra', cell: ({ mtime }) => mtime && formatTime(mtime) },
    { title: 'Actions', kind: 'tools', cell: (entry) => <Tools {...{ space, entry, editing }} /> },
  ];
  const rows = foldersFirst(entries);
  return <Table label="Contents" {...{ columns, rows, empty }} keyOf={({ key }) => key} />;
}

function pickColumn(entries: Entry[], { picked, setPicked }: Editing): Column<Entry> {
  const all = entries.filter(({ kind }) => kind !== 'deleted');
  const box = (label: string, some: Entry[]) => (
    <input
      type="checkbox"
      aria-label={label}
      checked={some.length > 0 && some.every((entry) => picked.includes(entry))}
      onChange={({ currentTarget: { checked } }) =>
        setPicked(all.filter((entry) => (some.includes(entry) ? checked : picked.includes(entry))))
      }
    />
  );
  return {
    kind: 'pick',
    title: box('Select all on this page', all),
    cell: (entry) => all.includes(entry) && box(`Select ${visible(entry.name)}`, [entry]),
  };
}

function Name({ space, folder, entry }: { space: Space; folder: string; entry: Entry }) {
  const { kind, key, name } = entry;
  const byName = ICONS.find(([pattern]) => pattern.test(name))?.[1] ?? File;
  const Icon = { folder: Folder, deleted: FileX, object: byName }[kind];
  return (
    <a class={`entry ${kind}`} href={kind === 'folder' ? space.href(key) : space.href(folder, key)}>
      <Icon />
      <span class="name">{name === '' ? <i>no name</i> : visible(name)}</span>
      {kind === 'deleted' && <Badge>Deleted</Badge>}
    </a>
  );
}

function Tools({ space, entry, editing }: { space: Space; entry: Entry; editing?: Editing }) {
  const { kind, key } = entry;
  const tool = (verb: string, icon: LucideIcon, act: () => unknown) => (
    <Button icon={icon} label={`${verb} ${visible(entry.name)}`} kind="quiet" onClick={act} />
  );
  return (
    <span class="extra">
      {kind === 'object' && tool('Download', Download, () => download(space, key))}
      {kind === 'object' && tool('Share', Link, () => share(space, key))}
      {kind !== 'deleted' && editing && tool('Delete', Trash2, () => editing.remove([entry]))}
    </span>
  );
}
