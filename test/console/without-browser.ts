import assert from 'node:assert/strict';

/** More than there are webapis, so that a balancer sends the session to each. */
const REQUESTS = 4;

/** Checks that an installation has the console's files, and that a sign-in link works in it. */
export async function useConsole(link: string) {
  const { origin, hash } = new URL(link.trim());
  const page = await (await fetch(origin)).text();
  const script = await fetch(origin + /<script [^>]*src="([^"]+)"/.exec(page)![1]!);
  assert.match(await script.text(), /Sign in to Mobula/);

  const body = JSON.stringify({ code: hash.split('/').at(-1) });
  const { secret } = await (await fetch(`${origin}/api/session`, { method: 'POST', body })).json();
  for (let count = 0; count < REQUESTS; count++) {
    const headers = { authorization: `Bearer ${secret}` };
    const listing = await fetch(`${origin}/api/manta/local`, { headers });
    assert.match(await listing.text(), /"name":"stor"/);
  }
}
