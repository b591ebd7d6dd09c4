// Accounts, subusers and roles for the access suites, made through the admin API.
import { generateKeyPairSync, type KeyObject } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { beforeAll, expect } from 'vitest';
import type { Reply } from '../clients/manta-http.ts';
import { useCluster } from '../harness/index.ts';
import { installKey, newRsaKey, Person } from './person.ts';

export function useSite(spec?: object) {
  const cluster = useCluster(spec);
  let operator: Person;
  let urls: string[];
  /** RSA keys are slow to make, so everyone starts with this one. */
  let sharedKey: ReturnType<typeof installKey>;
  let accounts = 0;

  beforeAll(async () => {
    operator = new Person(await cluster.env('poseidon'));
    urls = (await cluster.instances('webapi')).map(({ url }) => url);
    sharedKey = installKey(cluster.scratch, newRsaKey());
  });

  const publicHalf = ({ MANTA_KEY }: typeof sharedKey) => readFileSync(`${MANTA_KEY}.pub`, 'utf8');
  async function made(request: Promise<Reply>) {
    const { status, text } = await request;
    expect(status, text).toBeLessThan(300);
  }

  return {
    cluster,
    get operator() {
      return operator;
    },
    get nobody() {
      return operator.anonymous();
    },

    /** The same person at the last webapi. */
    elsewhere: (person: Person) => person.with({ MANTA_URL: urls.at(-1)! }),

    async newAccount(login = `account${++accounts}`) {
      await made(operator.admin('POST', '', { login, keys: [publicHalf(sharedKey)] }));
      return operator.with({ ...sharedKey, MANTA_USER: login });
    },

    async newUser(owner: Person, login: string) {
      await made(
        owner.admin('POST', `/${owner.login}/users`, { login, keys: [publicHalf(sharedKey)] }),
      );
      return owner.with({ ...sharedKey, MANTA_SUBUSER: login });
    },

    /** Its rules go into a policy of the same name. */
    async newRole(
      owner: Person,
      name: string,
      { members, rules }: { members?: object[]; rules?: string[] } = {},
    ) {
      if (rules) await made(owner.admin('PUT', `/${owner.login}/policies/${name}`, { rules }));
      const policies = rules ? [name] : [];
      await made(owner.admin('POST', `/${owner.login}/roles`, { name, members, policies }));
    },

    async addKey(owner: Person, privateKey: KeyObject) {
      const key = installKey(cluster.scratch, privateKey);
      await made(owner.admin('POST', `/${owner.login}/keys`, { key: publicHalf(key) }));
      return owner.with(key);
    },

    newPublicKey: () =>
      generateKeyPairSync('ed25519').publicKey.export({ type: 'spki', format: 'pem' }),
  };
}
