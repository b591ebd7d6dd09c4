import { keepPreviousData, useQuery } from '@tanstack/preact-query';
import {
  CloudUpload,
  FolderOpen,
  FolderPlus,
  FolderUp,
  Search,
  SearchX,
  Trash2,
  Upload,
} from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { navigate } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { count, visible } from '../ui/format.ts';
import { Crumbs, Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Pager, usePaging } from '../ui/table.tsx';
import type { Versioning } from './bucket-space.ts';
import { pickFiles, useDrop } from './choose.ts';
import { confirmDeleting } from './delete.tsx';
import { type Editing, Entries } from './entries.tsx';
import { GoToButton } from './go-to.tsx';
import { Inspector } from './inspector.tsx';
import type { Entry, Space } from './space.ts';
import { type Chosen, enqueue } from './uploads.ts';

interface Props {
  space: Space;
  folder: string;
  /** The object to show beside the listing. */
  open: string | null;
  /** The way to the top of the space. */
  crumbs: { text: string; href: string }[];
  about?: ComponentChildren;
  isFixed?: boolean;
  versioning?: Versioning;
}

/** One folder of a space, a page at a time. */
export function Browser({ space, folder, open, crumbs, about, isFixed, versioning }: Props) {
  const take = isFixed ? undefined : (chosen: Chosen[]) => enqueue(space, folder, chosen);
  const isOver = useDrop(take);
  const names = folder.split('/').slice(0, -1);
  const trail = names.map((name, index) => ({
    text: visible(name) || '""',
    href: space.href(`${names.slice(0, index + 1).join('/')}/`),
  }));

  return (
    <Page
      title={visible(space.root + folder)}
      heading={<Crumbs crumbs={[...crumbs, ...trail]} />}
      about={about}
      actions={
        take && (
          <>
            <Button icon={FolderPlus} onClick={() => askForFolder(space, folder)}>
              New folder
            </Button>
            <span class="extra">
              <Button icon={FolderUp} onClick={() => pickFiles({ isFolder: true }).then(take)}>
                Upload folder
              </Button>
            </span>
            <Button icon={Upload} kind="primary" onClick={() => pickFiles().then(take)}>
              Upload
            </Button>
          </>
        )
      }
    >
      <Contents {...{ space, folder, isFixed, versioning }} />
      {isOver && (
        <div class="drop-cover">
          <Empty icon={CloudUpload} title="Drop to upload">
            into {visible(space.root + folder)}
          </Empty>
        </div>
      )}
      {open && (
        <Inspector
          key={open}
          {...{ space, versioning }}
          name={open}
          onClose={() => navigate(space.href(folder))}
        />
      )}
    </Page>
  );
}

function Contents(props: Pick<Props, 'space' | 'folder' | 'isFixed' | 'versioning'>) {
  const { space, folder, isFixed, versioning = 'Off' } = props;
  const [startsWith, setStartsWith] = useState('');
  const [withDeleted, setWithDeleted] = useState(false);
  const paging = usePaging(`${String(withDeleted)} ${startsWith}`);
  const query = { startsWith, withDeleted, cursor: paging.cursor };
  const listing = useQuery({
    queryKey: ['listing', space.account, space.root, folder, query],
    queryFn: () => space.list(folder, query),
    placeholderData: keepPreviousData,
  });

  // In a bucket, an empty object with the folder's own name stands for the folder.
  const entries = listing.data?.entries.filter(({ key, size }) => key !== folder || size) ?? [];
  const [pickedKeys, setPickedKeys] = useState<string[]>([]);
  const picked = entries.filter(({ key, kind }) => pickedKeys.includes(key) && kind !== 'deleted');
  const setPicked = (some: Entry[]) => setPickedKeys(some.map(({ key }) => key));
  const keepsVersions = versioning === 'Enabled';
  const remove = (some: Entry[]) =>
    confirmDeleting({ space, entries: some, keepsVersions, onDone: () => setPicked([]) });
  const editing: Editing | undefined = isFixed ? undefined : { picked, setPicked, remove };

  const empty =
    paging.cursor !== undefined ? (
      <Empty icon={FolderOpen} title="Nothing more on this page" />
    ) : startsWith ? (
      <Empty icon={SearchX} title={`No name here starts with “${startsWith}”`}>
        Capitals matter, and subfolders are not searched.
      </Empty>
    ) : (
      <Empty icon={FolderOpen} title="Nothing here yet">
        {!isFixed && 'Drop files or folders anywhere on this page, or press Upload.'}
      </Empty>
    );

  return (
    <div class="card">
      <div class="toolbar">
        <label class="search">
          <Search />
          <input
            type="search"
            aria-label="Names that start with"
            placeholder="Names that start with…"
            value={startsWith}
            onInput={({ currentTarget }) => setStartsWith(currentTarget.value)}
          />
        </label>
        {versioning !== 'Off' && (
          <label class="checkbox">
            <input
              type="checkbox"
              checked={withDeleted}
              onChange={() => setWithDeleted(!withDeleted)}
            />
            Show deleted
          </label>
        )}
        {picked.length > 0 ? (
          <Button icon={Trash2} onClick={() => remove(picked)}>
            Delete {picked.length} selected
          </Button>
        ) : (
          <GoToButton account={space.account} />
        )}
      </div>
      <Loaded query={listing}>
        {({ next, total }) => (
          <>
            <Entries {...{ space, folder, entries, editing, empty }} />
            <Pager
              paging={paging}
              next={listing.isPlaceholderData ? undefined : next}
              summary={total ? count(total, 'entry', 'entries') : undefined}
            />
          </>
        )}
      </Loaded>
    </div>
  );
}

function askForFolder(space: Space, parent: string): void {
  function create(values: FormValues, closing: AbortSignal) {
    const name = values.text('name');
    if (name === '' || name.includes('/'))
      throw new Error('a name may not be blank or hold a slash');
    return space.makeFolder(`${parent}${name}/`, closing);
  }
  openDialog(
    <FormDialog title="New folder" action="Create" onSubmit={create}>
      <Field label="Name" name="name" />
    </FormDialog>,
  );
}
