import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { farewell, holderOf, lastHolder, secret } from '../api/secret.ts';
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
  const [isAgreed, setAgreed] = useState(false);
  const holder = lastHolder();
  const mustAsk = !isAgreed && holder !== null && holder !== holderOf(code);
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
  async function agree() {
    try {
      if (secret.value !== null) await signOut();
    } finally {
      setAgreed(true);
    }
  }
  const unfinished = uploads.value.filter(isUnsettled).length;
  const ask = (situation: ComponentChildren, refusal: string) => (
    <>
      <p>{situation} Use it only if you asked for it.</p>
      {unfinished > 0 && (
        <Callout tone="bad">Using it cancels {count(unfinished, 'upload')}.</Callout>
      )}
      <div class="actions">
        <Button onClick={() => leave()}>{refusal}</Button>
        <Button kind="primary" onClick={agree}>
          Use the link
        </Button>
      </div>
    </>
  );
  return (
    <Porch title="Change accounts?">
      {secret.value === null ? (
        ask('This link is not for the user who last signed in here.', 'Do not use it')
      ) : (
        <Loaded query={session}>
          {(current) =>
            ask(
              <>
                You are signed in as <b>{nameOf(current)}</b>, and this link is someone else’s.
              </>,
              'Stay as I am',
            )
          }
        </Loaded>
      )}
    </Porch>
  );
}
