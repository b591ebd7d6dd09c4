import { ChevronsUpDown, Compass, LogOut, Menu, X } from 'lucide-preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useAccountPage } from '../access/accounts.tsx';
import { UploadTray } from '../files/upload-tray.tsx';
import { dropUploads, isUnsettled, uploads } from '../files/uploads.ts';
import { Button } from '../ui/button.tsx';
import { closeDialog, confirm, Dialogs, FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { count } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import logo from './logo.svg';
import { href, navigate, type PageProps, route } from './router.ts';
import { type Group, GROUPS } from './sections.ts';
import { nameOf, type Session, signOut, useSession } from './session.ts';
import { ThemeButton } from './theme.tsx';

const LOGIN = /^[a-zA-Z][\w.@-]*$/;

/** The menu, and the page that the route names. */
export function Shell() {
  const session = useSession();
  const { segments, query } = route.value;
  const [id = 'files', ...rest] = segments;
  const group = GROUPS.find(({ sections }) => sections.some((section) => section.id === id));
  const namesAccount = group !== undefined && group.audience !== 'operators';

  // The operators' pages belong to no account, so the menu keeps the last one.
  const lastAccount = useRef(session.account);
  const named = namesAccount ? rest.shift() : undefined;
  const isLogin = named === undefined || LOGIN.test(named);
  if (isLogin) lastAccount.current = named ?? lastAccount.current;
  const account = lastAccount.current;
  const Content = (isLogin && group?.sections.find((section) => section.id === id)?.page) || Lost;

  const [isMenuOpen, setMenuOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const place = JSON.stringify([id, account, ...rest, query.get('path')]);
  useEffect(() => {
    setMenuOpen(false);
    scrollTo(0, 0);
    if (!document.querySelector('dialog[open]')) main.current?.focus({ preventScroll: true });
    return closeDialog;
  }, [place]);

  return (
    <div class={`shell ${isMenuOpen ? 'menu-open' : ''}`}>
      <button class="skip button" onClick={() => main.current?.focus()}>
        Skip to the page
      </button>
      <aside>
        <div class="brand">
          <img src={logo} alt="" width={26} height={26} />
          Mobula
          <Button
            icon={isMenuOpen ? X : Menu}
            label={isMenuOpen ? 'Close the menu' : 'Menu'}
            kind="quiet"
            onClick={() => setMenuOpen(!isMenuOpen)}
          />
        </div>
        <button
          class="switcher"
          onClick={() => openDialog(<SwitchAccount section={namesAccount ? id : 'files'} />)}
        >
          <span>
            <small>Account</small> {account}
          </span>
          <ChevronsUpDown />
        </button>
        <nav aria-label="Sections" onClick={() => setMenuOpen(false)}>
          {GROUPS.filter((each) => isOffered(each, session, account)).map((each) => (
            <Links key={each.title} group={each} account={account} current={id} />
          ))}
        </nav>
        <footer>
          <span>
            <small>{session.operator ? 'Operator' : 'Signed in as'}</small> {nameOf(session)}
          </span>
          <ThemeButton />
          <Button icon={LogOut} label="Sign out" kind="quiet" onClick={leave} />
        </footer>
      </aside>
      <main ref={main} tabIndex={-1}>
        <Content key={place} account={account} item={rest[0]} query={query} />
      </main>
      <UploadTray />
      <Dialogs />
    </div>
  );
}

async function leave(): Promise<void> {
  // In this order, since it takes a session to clear away an upload's parts.
  async function end(closing?: AbortSignal) {
    await dropUploads();
    closing?.throwIfAborted();
    await signOut();
  }
  const unfinished = uploads.value.filter(isUnsettled).length;
  if (unfinished === 0) return end();
  confirm('Sign out?', `This cancels ${count(unfinished, 'upload')}.`, 'Sign out', end);
}

function isOffered({ audience }: Group, session: Session, account: string): boolean {
  const isOwner = session.user === undefined && session.account === account;
  return audience === 'everyone' || session.operator || (audience === 'owners' && isOwner);
}

function Links({ group, account, current }: { group: Group; account: string; current: string }) {
  return (
    <div role="group" aria-label={group.title}>
      <small aria-hidden>{group.title}</small>
      {group.sections.map(({ id, title, icon: Icon }) => (
        <a
          href={href(group.audience === 'operators' ? [id] : [id, account])}
          aria-current={id === current ? 'page' : undefined}
        >
          <Icon />
          {title}
        </a>
      ))}
    </div>
  );
}

function SwitchAccount({ section }: { section: string }) {
  const { operator, account } = useSession();
  const { data } = useAccountPage(undefined, operator);
  return (
    <FormDialog
      title="Open an account"
      action="Open"
      onSubmit={(values) => navigate(href([section, values.text('login')]))}
    >
      <Field
        label="Login"
        name="login"
        suggestions={data?.accounts.map(({ login }) => login) ?? [account]}
        hint={
          operator
            ? 'An operator may do anything in every account.'
            : `Yours is ${account}. In another, you see what is public or shared with you.`
        }
      />
    </FormDialog>
  );
}

function Lost({ account }: PageProps) {
  return (
    <Page title="Not found">
      <div class="card">
        <Empty icon={Compass} title="There is no such page">
          Check the address, or go back to <a href={href(['files', account])}>your files</a>.
        </Empty>
      </div>
    </Page>
  );
}
