import { useQuery } from '@tanstack/preact-query';
import { Download, Link, Trash2 } from 'lucide-preact';
import { hasStatus } from '../api/http.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Callout } from '../ui/form.tsx';
import { count, formatBytes, formatTime, visible } from '../ui/format.ts';
import { Facts } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { BucketSpace, type Versioning } from './bucket-space.ts';
import { confirmDeleting } from './delete.tsx';
import { download, share } from './links.tsx';
import { Preview } from './preview.tsx';
import { baseName, describe, type Description, type Space } from './space.ts';
import { Versions } from './versions.tsx';

const USER_METADATA = /^(m-|x-amz-meta-)/;
const NAMED_HEADERS = {
  'durability-level': 'Copies',
  'content-md5': 'MD5',
  etag: 'ETag',
  'role-tag': 'Role tags',
  'content-encoding': 'Encoding',
  'content-disposition': 'Disposition',
  'cache-control': 'Caching',
  'x-amz-expiration': 'Expiry',
  'x-amz-object-lock-mode': 'Lock',
  'x-amz-object-lock-retain-until-date': 'Locked until',
  'x-amz-object-lock-legal-hold': 'Legal hold',
};

interface Props {
  space: Space;
  name: string;
  versioning?: Versioning;
  onClose: () => void;
}

/** All about one object, in a drawer. */
export function Inspector({ space, name, versioning = 'Off', onClose }: Props) {
  const object = useQuery({
    queryKey: ['object', space.account, space.root, name],
    queryFn: () => describe(space, name),
  });
  const hasVersions = space instanceof BucketSpace && versioning !== 'Off';
  const isDeleted = hasVersions && hasStatus(object.error, 404);

  function remove({ etag }: Description) {
    const entries = [{ kind: 'object' as const, key: name, name: baseName(name), etag }];
    confirmDeleting({ space, entries, keepsVersions: versioning === 'Enabled', onDone: onClose });
  }

  return (
    <Dialog title={visible(baseName(name))} shape="drawer" onClose={onClose}>
      {isDeleted ? (
        <Callout tone="warn">
          This name has no current version. You can restore an older one.
        </Callout>
      ) : (
        <Loaded query={object}>
          {(description) => (
            <>
              <div class="actions">
                <Button icon={Download} kind="primary" onClick={() => download(space, name)}>
                  Download
                </Button>
                <Button icon={Link} onClick={() => share(space, name)}>
                  Share
                </Button>
                <Button icon={Trash2} onClick={() => remove(description)}>
                  Delete
                </Button>
              </div>
              <Preview space={space} name={name} description={description} />
              <Details path={space.root + name} description={description} />
            </>
          )}
        </Loaded>
      )}
      {hasVersions && <Versions space={space} name={name} />}
    </Dialog>
  );
}

function Details({ path, description }: { path: string; description: Description }) {
  const { size, type, headers } = description;
  const metadata = [...headers].filter(([name]) => USER_METADATA.test(name));
  const exact = size < 1024 ? '' : ` (${count(size, 'byte')})`;
  return (
    <>
      <section>
        <h3>Details</h3>
        <Facts
          facts={[
            ['Path', visible(path)],
            ['Size', formatBytes(size) + exact],
            ['Type', type],
            ['Modified', formatTime(headers.get('last-modified') ?? '')],
            ...Object.entries(NAMED_HEADERS).map(([name, title]): [string, string | undefined] => [
              title,
              headers.get(name),
            ]),
          ]}
        />
      </section>
      {metadata.length > 0 && (
        <section>
          <h3>Metadata</h3>
          <Facts
            facts={metadata.map(([name, value]) => [name.replace(USER_METADATA, ''), value])}
          />
        </section>
      )}
    </>
  );
}
