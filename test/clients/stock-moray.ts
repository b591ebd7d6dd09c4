import { once } from 'node:events';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { createLogger } from '@mobula/runtime';

const { createClient } = createRequire(import.meta.url)('moray');

/** The stock client, connected to a Fast URL. Given an IP address, it asks no resolver. */
export async function connectStockMoray(url: string) {
  const log = createLogger('test', 'fatal');
  const client = createClient({ url, log, unwrapErrors: true, failFast: true });
  await once(client, 'connect');
  return {
    /** Calls one of its methods that take a callback. */
    call: (method: string, ...args: unknown[]) => promisify(client[method]).apply(client, args),
    /** Calls one of its methods that return an emitter. */
    open: (method: string, ...args: unknown[]) => client[method](...args),
    /** As `open`, and gathers the records. */
    async collect(method: string, ...args: unknown[]) {
      const records = [];
      const results = client[method](...args).on('record', (record) => records.push(record));
      await once(results, 'end');
      return records;
    },
    async close() {
      client.close();
      await once(client, 'close');
    },
  };
}
