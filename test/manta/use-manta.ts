import { beforeAll } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { useCluster } from '../harness/index.ts';

/** A cluster for all the tests of a file, with a client of its default account on each webapi. */
export function useManta(spec?: object) {
  const cluster = useCluster(spec);
  let clients: MantaHttp[];

  const site = {
    cluster,
    env: {} as Record<string, string>,
    get manta() {
      return clients[0]!;
    },
    /** So many clients, taking the webapis in turn. */
    spread: (count: number) =>
      Array.from({ length: count }, (_, i) => clients[i % clients.length]!),
    as: async (account: string) => new MantaHttp(await cluster.env(account)),
    /** Needed again after the cluster has moved to new ports. */
    async connect() {
      const [env, webapis] = await Promise.all([cluster.env(), cluster.instances('webapi')]);
      site.env = env;
      clients = webapis.map(({ url }) => new MantaHttp({ ...env, MANTA_URL: url }));
    },
  };
  beforeAll(() => site.connect());
  return site;
}
