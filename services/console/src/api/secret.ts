// The session's secret. Unlike a cookie, an origin's storage is closed to the host's other ports.
import { signal } from '@preact/signals';

const KEY = 'mobula.session';

export const secret = signal(localStorage.getItem(KEY));
/** Why the last session ended, unless its owner ended it. */
export const farewell = signal<string>();

export function keepSecret(value: string | null, reason?: string): void {
  if (value === null) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, value);
  farewell.value = reason;
  secret.value = value;
}

/** Codes and sessions' secrets both begin by naming whose they are. */
export function holderOf(pass: string): string | undefined {
  return pass.split('.')[0];
}

// Another tab has signed in or out.
addEventListener('storage', () => (secret.value = localStorage.getItem(KEY)));
