import { useQuery } from '@tanstack/preact-query';
import { Cylinder, Plus, Trash2 } from 'lucide-preact';
import { jsonLines, request, withQuery } from '../api/http.ts';
import { href, navigate, type PageProps } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { confirm, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Checkbox, Field, type FormValues } from '../ui/form.tsx';
import { formatTime } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { type Column, Pager, Table, usePaging } from '../ui/table.tsx';
import { Browser } from './browser.tsx';
import { BucketSpace, type Versioning } from './bucket-space.ts';
import { GoToButton } from './go-to.tsx';
import { folderOf, PAGE_SIZE } from './space.ts';

interface Bucket {
  name: string;
  mtime: string;
}

const KEEPS_VERSIONS = 'Overwritten and deleted objects stay, and count towards the quota.';

export function BucketsPage({ account, item, query }: PageProps) {
  if (item === undefined) return <BucketList account={account} />;
  return <OneBucket space={new BucketSpace(account, item)} query={query} />;
}

/** Through the Buckets API, since S3 lists and creates buckets only in its caller's own account. */
function BucketList({ account }: { account: string }) {
  const paging = usePaging();
  const target = withQuery(`/manta/${account}/buckets`, {
    limit: PAGE_SIZE,
    marker: paging.cursor,
  });
  const page = useQuery({
    queryKey: [target],
    queryFn: async () => {
      const response = await request('GET', target);
      const next = response.headers.get('next-marker') ?? undefined;
      return { buckets: await jsonLines<Bucket>(response), next };
    },
  });

  const remove = (name: string) =>
    confirm(
      `Delete the bucket ${name}?`,
      'Only an empty bucket can be deleted. Its settings go with it, and anyone can then take its name.',
      'Delete',
      () => new BucketSpace(account, name).remove(),
    );
  const columns: Column<Bucket>[] = [
    {
      title: 'Name',
      kind: 'main',
      cell: ({ name }) => (
        <a class="entry folder" href={href(['buckets', account, name])}>
          <Cylinder />
          <span class="name">{name}</span>
        </a>
      ),
    },
    { title: 'Created', kind: 'extra', cell: ({ mtime }) => formatTime(mtime) },
    {
      title: 'Actions',
      kind: 'tools',
      cell: ({ name }) => (
        <Button icon={Trash2} label={`Delete ${name}`} kind="quiet" onClick={() => remove(name)} />
      ),
    },
  ];
  const empty = (
    <Empty icon={Cylinder} title="No buckets yet">
      A bucket is where S3 clients keep their objects. Create one here, or with{' '}
      <code>aws s3 mb</code>.
    </Empty>
  );

  return (
    <Page
      title="Buckets"
      about="What S3 clients and the Buckets API see."
      actions={
        <Button icon={Plus} kind="primary" onClick={() => askForBucket(account)}>
          New bucket
        </Button>
      }
    >
      <div class="card">
        <Loaded query={page} wayOut={<GoToButton account={account} />}>
          {({ buckets, next }) => (
            <>
              <Table
                label="Buckets"
                {...{ columns, empty }}
                rows={buckets}
                keyOf={({ name }) => name}
              />
              <Pager paging={paging} next={next} />
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}

function askForBucket(account: string): void {
  async function create(values: FormValues, closing: AbortSignal) {
    const space = new BucketSpace(account, values.text('name'));
    await space.create();
    // Even if the dialog has closed: the bucket exists, and would be trusted to keep versions.
    if (values.isChecked('versions')) await space.setVersioning('Enabled');
    if (!closing.aborted) navigate(space.href(''));
  }
  openDialog(
    <FormDialog title="New bucket" action="Create" onSubmit={create}>
      <Field
        label="Name"
        name="name"
        hint="3 to 63 lower-case letters, digits, dots and hyphens."
      />
      <Checkbox label="Keep versions" name="versions" hint={KEEPS_VERSIONS} />
    </FormDialog>,
  );
}

function OneBucket({ space, query }: { space: BucketSpace; query: URLSearchParams }) {
  // Someone who may not ask is shown the bucket as if it had no versions.
  const { data: versioning } = useQuery({
    queryKey: ['versioning', space.account, space.name],
    queryFn: () => space.versioning(),
  });
  return (
    <Browser
      {...{ space, versioning }}
      folder={folderOf(query.get('path') ?? '')}
      open={query.get('open')}
      crumbs={[
        { text: 'Buckets', href: href(['buckets', space.account]) },
        { text: space.name, href: space.href('') },
      ]}
      about={versioning ? <VersioningSwitch {...{ space, versioning }} /> : '\u00a0'}
    />
  );
}

function VersioningSwitch({ space, versioning }: { space: BucketSpace; versioning: Versioning }) {
  const isOn = versioning === 'Enabled';
  const suspend = () =>
    confirm(
      'Suspend versioning?',
      'The versions kept so far stay. From now on, what is overwritten or deleted may be lost for good.',
      'Suspend',
      () => space.setVersioning('Suspended'),
    );
  const enable = () =>
    openDialog(
      <FormDialog
        title="Keep versions?"
        action="Turn on"
        onSubmit={() => space.setVersioning('Enabled')}
      >
        <p>{KEEPS_VERSIONS}</p>
      </FormDialog>,
    );
  return (
    <>
      Versioning is {isOn ? 'on' : versioning.toLowerCase()}.{' '}
      <button class="link" onClick={isOn ? suspend : enable}>
        {isOn ? 'Suspend' : 'Turn on'}
      </button>
    </>
  );
}
