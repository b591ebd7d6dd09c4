import { useQuery } from '@tanstack/preact-query';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { request, requestJson } from '../api/http.ts';
import { keepSecret, secret } from '../api/secret.ts';

/** Who is signed in. This decides only what the pages offer: the server judges every request. */
export interface Session {
  account: string;
  user?: string;
  operator: boolean;
  /** The id or fingerprint of the key on which the session rests. */
  key: string;
}

export const SessionContext = createContext<Session>({ account: '', operator: false, key: '' });

export function useSession(): Session {
  return useContext(SessionContext);
}

/** Asks whose the secret is. If it is nobody's any more, it is forgotten. */
export function useSessionQuery() {
  return useQuery({
    queryKey: ['session', secret.value],
    queryFn: () => requestJson<Session>('GET', '/session'),
    enabled: secret.value !== null,
  });
}

export async function signIn(proof: { code: string } | { accessKeyId: string; secret: string }) {
  const reply = await request('POST', '/session', {
    body: JSON.stringify(proof),
    isAnonymous: true,
  });
  keepSecret(((await reply.json()) as { secret: string }).secret);
}

/** The secret is forgotten even if the server cannot be told. */
export async function signOut(): Promise<void> {
  await request('DELETE', '/session').finally(() => keepSecret(null));
}

export function nameOf({ account, user }: Session): string {
  return user === undefined ? account : `${account}/${user}`;
}
