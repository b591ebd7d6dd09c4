import { expect, test } from 'vitest';
import { chooseTarget } from './target.ts';

const at = (host: string, port: number) => ({ kind: 'address', host, port });
const service = (domain: string) => ({ kind: 'service', domain });
const everything = { MORAY_SERVICE: 'env.test', MORAY_URL: 'tcp://url.test:7', MOBULA_DATA: 'd' };

test.each([
  [{}, {}, at('127.0.0.1', 2020)],
  [{ port: 9 }, {}, at('127.0.0.1', 9)],
  [{ service: 'flag.test', data: 'd' }, everything, service('flag.test')],
  [{ host: 'flag.test' }, everything, at('flag.test', 7)],
  [{ port: 9, data: 'd' }, everything, at('url.test', 9)],
  [{ host: 'flag.test', port: 9 }, { MORAY_URL: 'junk' }, at('flag.test', 9)],
  [{ data: 'd' }, everything, { kind: 'cluster' }],
  [{}, everything, service('env.test')],
  [{}, { ...everything, MORAY_SERVICE: '' }, at('url.test', 7)],
  [{}, { MORAY_URL: 'tcp://[::1]' }, at('::1', 2020)],
  [{}, { MOBULA_DATA: 'd' }, { kind: 'cluster' }],
])('%o with %o chooses %o', (flags, env, target) => {
  expect(chooseTarget(flags, env)).toEqual(target);
});

test.each([
  [{ service: 'flag.test', port: 9 }, {}, 'cannot be combined'],
  [{ service: '127.0.0.1' }, {}, 'not a DNS name'],
  [{ host: '' }, {}, '-h is empty'],
  [{}, { MORAY_SERVICE: '::1' }, 'not a DNS name'],
  [{}, { MORAY_URL: 'localhost:2020' }, 'tcp://HOST[:PORT]'],
  [{}, { MORAY_URL: 'tcp://localhost:99999' }, 'tcp://HOST[:PORT]'],
])('%o with %o is refused', (flags, env, message) => {
  expect(() => chooseTarget(flags, env)).toThrow(message);
});
