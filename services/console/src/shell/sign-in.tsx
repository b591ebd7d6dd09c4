import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { farewell, holderOf, secret } from '../api/secret.ts';
import { isUnsettled, uploads } from '../files/uploads.ts';
import { Button } from '../ui/button.tsx';
import { Callout, Field, Form, type FormValues } from '../ui/form.tsx';
import { count } from '../ui/format.ts';
import { Loaded, Loading } from '../ui/states.tsx';
import logo from './logo.svg';
import { href, navigate } from './router.ts';
import { nameOf, signIn, signOut, useSessionQuery } from './session.ts';

/** A page for those who are not in yet. */
export function Porch({ title, children }: { title: string; children: ComponentChildren }) {
  useEffect(() => void (document.title = title), [title]);
  return (
    <main class="porch">
      <div class="card">
        <img src={logo} alt="" width={44} height={44} />
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}

export function SignIn() {
  const submit = (values: FormValues) =>
    signIn({ accessKeyId: values.text('id'), secret: values.text('secret') });
  const unfinished = uploads.value.filter(isUnsettled).length;
  return (
    <Porch title="Sign in to Mobula">
      {farewell.value && <Callout tone="warn">You are not signed in: {farewell.value}.</Callout>}
      {unfinished > 0 && (
        <Callout tone="bad">
          {count(unfinished, 'upload has', 'uploads have')} not finished. To go on, keep this tab
          open and sign in again as the same user.
        </Callout>
      )}
      <Form
        onSubmit={submit}
        buttons={(isBusy) => (
          <Button kind="primary" disabled={isBusy}>
            Sign in
          </Button>
        )}
      >
        <Field label="Access key ID" name="id" isCode />
        <Field label="Secret access key" name="secret" isCode isSecret />
      </Form>
      <p class="aside">
        No key at hand? Where the cluster runs, <code>mobula console</code> prints a link that signs
        you in.
      </p>
    </Porch>
  );
}

/** Any site can send a browser to a link, so one never makes you someone else unasked. */
export function SignInLink({ account, code }: { account: string; code: string }) {
  const leave = (...segments: string[]) => navigate(href(segments), { replace: true });
  const session = useSessionQuery();
  const mustAsk = secret.value !== null && holderOf(secret.value) !== holderOf(code);
  useEffect(() => {
    if (mustAsk) return;
    signIn({ code }).then(
      () => leave('files', account),
      (error: unknown) => {
        if (secret.value === null) farewell.value = (error as Error).message;
        leave();
      },
    );
  }, [mustAsk]);

  if (!mustAsk) {
    return (
      <Porch title="Signing in">
        <Loading />
      </Porch>
    );
  }
  return (
    <Porch title="Change accounts?">
      <Loaded query={session}>
        {(current) => (
          <>
            <p>
              You are signed in as <b>{nameOf(current)}</b>, and this link is someone else’s. Use it
              only if you asked for it.
            </p>
            <div class="actions">
              <Button onClick={() => leave()}>Stay as I am</Button>
              <Button kind="primary" onClick={signOut}>
                Use the link
              </Button>
            </div>
          </>
        )}
      </Loaded>
    </Porch>
  );
}
