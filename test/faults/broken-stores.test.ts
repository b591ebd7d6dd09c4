// The harness must fail a store that is wrong. Each of these is the real one behind a faulty layer.
import { beforeAll, expect, test } from 'vitest';
import { useCluster } from '../harness/index.ts';
import type { Space } from './spaces.ts';
import { preparePlaces } from './trial.ts';
import { type Place, Workload } from './workload.ts';

const cluster = useCluster({ shards: 1, makos: 1, keepers: 0 });
let place: Place;
let runs = 0;

beforeAll(async () => {
  place = (await preparePlaces(cluster)).find(({ container }) => container === 'plain')!;
});

async function violationsWith(breakage: (real: Space) => Partial<Space>) {
  const space = { ...place.space, ...breakage(place.space) };
  const workload = new Workload([{ space, container: `plain/${runs++}` }], 'broken');
  await workload.run(6, () => workload.history.counts.answered >= 500);
  await workload.readAll(1);
  return workload.violations().join('\n');
}

/** Answers every fifth call with what the last one for the same argument gave. */
function sometimesStale<Result>(call: (key: string) => Promise<Result>) {
  const cache = new Map<string, Result>();
  let calls = 0;
  return async (key: string) => {
    if (++calls % 5 !== 0 || !cache.has(key)) cache.set(key, await call(key));
    return cache.get(key)!;
  };
}

const BREAKAGES: Record<string, [(real: Space) => Partial<Space>, string]> = {
  'acknowledges a write and drops it': [
    (real) => ({
      put: async (name, body, tag) => (body.value % 10 ? real.put(name, body, tag) : 'stored'),
    }),
    'not linearizable',
  ],
  'ignores conditions': [
    (real) => ({ put: (name, body) => real.put(name, body) }),
    'not linearizable',
  ],
  'caches reads': [
    (real) => ({ get: sometimesStale((name) => real.get(name)) }),
    'not linearizable',
  ],
  'caches listings': [
    (real) => ({ list: sometimesStale((prefix) => real.list(prefix)) }),
    'not linearizable',
  ],
  'lists out of order': [
    (real) => ({ list: async (prefix) => (await real.list(prefix)).reverse() }),
    'out of order',
  ],
  'flips a bit': [
    (real) => ({
      async get(name) {
        const found = await real.get(name);
        if (found && found.bytes.length > 70_000) found.bytes[70_000]! ^= 1;
        return found;
      },
    }),
    'corrupt read',
  ],
};

test('the real store passes', async () => {
  expect(await violationsWith(() => ({}))).toBe('');
});

test.each(Object.entries(BREAKAGES))(
  'a store that %s fails',
  async (_what, [breakage, finding]) => {
    expect(await violationsWith(breakage)).toContain(finding);
  },
);
