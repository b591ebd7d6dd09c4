import type { AccessKeyRecord, KeyRecord } from '@mobula/auth/records';
import { KeyRound, Plus, SquareTerminal, Trash2 } from 'lucide-preact';
import { useRef } from 'preact/hooks';
import { admin, useAdmin } from '../api/admin.ts';
import { refresh } from '../api/queries.ts';
import { href, type PageProps } from '../shell/router.ts';
import { useSession } from '../shell/session.ts';
import { Button, Copyable } from '../ui/button.tsx';
import { closeDialog, confirm, Dialog, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Callout, Field, type FormValues } from '../ui/form.tsx';
import { formatTime } from '../ui/format.ts';
import { Badge, Card, Crumbs, Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';

/** An account's own keys, or those of the subuser that the route names. */
export function KeysPage({ account, item: user }: PageProps) {
  const holder = ['accounts', account, ...(user === undefined ? [] : ['users', user])];
  const crumbs = [{ text: 'Subusers', href: href(['users', account]) }, { text: user ?? '' }];
  return (
    <Page
      title={user === undefined ? 'Keys' : `Keys of ${user}`}
      heading={user && <Crumbs crumbs={crumbs} />}
      about={
        user === undefined
          ? `These keys can do everything in ${account}. Give a program a subuser’s key instead.`
          : `These keys can do what the roles of ${user} allow.`
      }
    >
      <AccessKeys path={[...holder, 'access-keys']} />
      <SshKeys path={[...holder, 'keys']} />
    </Page>
  );
}

function AccessKeys({ path }: { path: string[] }) {
  const keys = useAdmin<AccessKeyRecord[]>(path);
  // A double click would make a second key, whose secret nobody would see.
  const isCreating = useRef(false);
  async function create() {
    if (isCreating.current) return;
    isCreating.current = true;
    const { id, secret } = await admin<{ id: string; secret: string }>('POST', path).finally(
      () => (isCreating.current = false),
    );
    void refresh();
    openDialog(
      <Dialog title="Your new access key">
        <Callout tone="warn">Copy the secret now. It is not shown again.</Callout>
        <Copyable label="Access key ID" value={id} />
        <Copyable label="Secret access key" value={secret} />
        <footer>
          <Button kind="primary" onClick={closeDialog}>
            Done
          </Button>
        </footer>
      </Dialog>,
    );
  }
  const columns: Column<AccessKeyRecord>[] = [
    { title: 'ID', kind: 'main', cell: ({ id }) => <KeyId id={id} /> },
    { title: 'Created', kind: 'extra', cell: ({ createdAt }) => formatTime(createdAt) },
    { title: 'Actions', kind: 'tools', cell: ({ id }) => <Remove path={path} id={id} /> },
  ];
  const empty = <Empty icon={KeyRound} title="No access keys" />;
  return (
    <Card
      title="Access keys"
      about="For S3 clients, and for signing in here."
      actions={
        <Button icon={Plus} kind="primary" onClick={create}>
          Create access key
        </Button>
      }
    >
      <Loaded query={keys}>
        {(rows) => (
          <Table label="Access keys" {...{ columns, rows, empty }} keyOf={({ id }) => id} />
        )}
      </Loaded>
    </Card>
  );
}

function SshKeys({ path }: { path: string[] }) {
  const keys = useAdmin<KeyRecord[]>(path);
  function add(values: FormValues) {
    const key = values.text('key');
    if (/PRIVATE KEY|^PuTTY-User-Key-File/.test(key)) {
      throw new Error(
        'that is a private key, so it was not sent; paste the public one, from the .pub file',
      );
    }
    return admin('POST', path, { key, name: values.text('name') || undefined });
  }
  const ask = () =>
    openDialog(
      <FormDialog title="Add an SSH key" action="Add" onSubmit={add}>
        <Field
          label="Public key"
          name="key"
          rows={5}
          isCode
          placeholder="ssh-ed25519 AAAA…"
          hint="RSA, ECDSA or Ed25519, in OpenSSH, PuTTY or PEM form."
        />
        <Field label="Name" name="name" isOptional hint="By default, the key’s own comment." />
      </FormDialog>,
    );
  const columns: Column<KeyRecord>[] = [
    { title: 'Fingerprint', kind: 'main', cell: ({ fingerprint }) => <KeyId id={fingerprint} /> },
    { title: 'Name', kind: 'extra', cell: ({ name }) => <span class="name short">{name}</span> },
    { title: 'Added', kind: 'extra', cell: ({ createdAt }) => formatTime(createdAt) },
    { title: 'Actions', kind: 'tools', cell: (key) => <Remove path={path} id={key.fingerprint} /> },
  ];
  const empty = <Empty icon={SquareTerminal} title="No SSH keys" />;
  return (
    <Card
      title="SSH keys"
      about="For Manta’s tools and libraries."
      actions={
        <Button icon={Plus} onClick={ask}>
          Add SSH key
        </Button>
      }
    >
      <Loaded query={keys}>
        {(rows) => (
          <Table label="SSH keys" {...{ columns, rows, empty }} keyOf={({ key }) => key} />
        )}
      </Loaded>
    </Card>
  );
}

function KeyId({ id }: { id: string }) {
  return (
    <span class="entry">
      <span class="name mono">{id}</span>
      {useSession().key === id && <Badge tone="busy">This session</Badge>}
    </span>
  );
}

function Remove({ path, id }: { path: string[]; id: string }) {
  const own = useSession().key === id ? ' You signed in with it, so you will be signed out.' : '';
  const warning = `Clients, sessions and shared links that rest on ${id} stop working within seconds.${own}`;
  const ask = () =>
    confirm('Remove this key?', warning, 'Remove', () => admin('DELETE', [...path, id]));
  return <Button icon={Trash2} label={`Remove ${id}`} kind="quiet" onClick={ask} />;
}
