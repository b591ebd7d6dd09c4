import type { PageProps } from '../shell/router.ts';
import { Badge } from '../ui/page.tsx';
import { Browser } from './browser.tsx';
import { DirectorySpace } from './directory-space.ts';
import { folderOf } from './space.ts';

export function DirectoriesPage({ account, query }: PageProps) {
  const space = new DirectorySpace(account);
  const folder = folderOf(query.get('path') ?? 'stor/');
  return (
    <Browser
      {...{ space, folder }}
      open={query.get('open')}
      crumbs={[{ text: account, href: space.href('') }]}
      isFixed={folder === '' || folder.startsWith('uploads/')}
      about={
        folder.startsWith('public/') && (
          <>
            <Badge tone="warn">Public</Badge> Anyone can read what is here, without signing in.
          </>
        )
      }
    />
  );
}
