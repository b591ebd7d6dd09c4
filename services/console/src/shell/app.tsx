import { secret } from '../api/secret.ts';
import { Loaded } from '../ui/states.tsx';
import { Toasts } from '../ui/toasts.tsx';
import { route } from './router.ts';
import { SessionContext, useSessionQuery } from './session.ts';
import { Shell } from './shell.tsx';
import { Porch, SignIn, SignInLink } from './sign-in.tsx';

export function App() {
  const [section, account = '', code = ''] = route.value.segments;
  return (
    <>
      {section === 'sign-in' ? (
        <SignInLink key={code} account={account} code={code} />
      ) : secret.value === null ? (
        <SignIn />
      ) : (
        <SignedIn key={secret.value} />
      )}
      <Toasts />
    </>
  );
}

function SignedIn() {
  const session = useSessionQuery();
  if (session.data) {
    return (
      <SessionContext.Provider value={session.data}>
        <Shell />
      </SessionContext.Provider>
    );
  }
  return (
    session.error && (
      <Porch title="Mobula">
        <Loaded query={session}>{() => null}</Loaded>
      </Porch>
    )
  );
}
