// The session's secret. Unlike a cookie, an origin's storage is closed to the host's other ports.
import { signal } from '@preact/signals';

const KEY = 'mobula.session';
const HOLDER_KEY = 'mobula.holder';

export const secret = signal(localStorage.getItem(KEY));
/** Why the last session ended, unless its owner ended it. */
export const farewell = signal<string>();

export function keepSecret(value: string | null, reason?: string): void {
  if (value === null) localStorage.removeItem(KEY);
  else {
    localStorage.setItem(KEY, value);
    localStorage.setItem(HOLDER_KEY, holderOf(value));
  }
  farewell.value = reason;
  secret.value = value;
}

/** Codes and sessions' secrets both begin by naming whose they are. */
export function holderOf(pass: string): string {
  return pass.split('.')[0] ?? '';
}

/** Of the session, or else of the last one in this browser. Null if there has been none. */
export function lastHolder(): string | null {
  return secret.value === null ? localStorage.getItem(HOLDER_KEY) : holderOf(secret.value);
}

// Another tab has signed in or out.
addEventListener('storage', () => (secret.value = localStorage.getItem(KEY)));
