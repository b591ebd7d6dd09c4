import { Registry } from '@mobula/runtime';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Rota } from './rota.ts';

const SWEEPS = ['sweep/a', 'sweep/b', 'sweep/c', 'sweep/d'];

/** Assigns chores that are all due. One that goes at leisure books so much that it never ends. */
async function assign(names: string[], known: object = {}) {
  const records = new Map(Object.entries(known));
  function update(name: string, change: (record: object) => object) {
    const record = records.get(name) ?? {};
    return records.set(name, { ...record, ...change(record) }).get(name);
  }
  const workshop = {
    store: { upkeep: { chores: { update } } },
    settings: { name: 'keeper-1', recordsPerSecond: 1000 },
  };
  const instance = { metrics: new Registry(), log: { child: () => console } };
  const rota = new Rota(workshop as never, instance as never);
  onTestFinished(() => rota.stop());

  const chores = names.map((name) => ({
    name,
    isDue: () => true,
    async run(shift) {
      const isLeisurely = name.startsWith('sweep') && !shift.isAwaited;
      for (let page = 0; page < 2; page++) {
        await (isLeisurely ? shift.paceLeisurely(1_000_000) : shift.pace(1));
      }
    },
  }));
  await rota.assign(chores, records);
  return records;
}

test('a keeper sweeps four nodes at a time, and that holds up no other kind of chore', async () => {
  const records = await assign([...SWEEPS, 'sweep/e', 'uploads', 'lifecycle/0']);
  await vi.waitUntil(() => records.get('uploads')?.last && records.get('lifecycle/0')?.last);
  expect([...records.keys()]).toEqual([...SWEEPS, 'uploads', 'lifecycle/0']);
});

test.each([
  ['that is asked for', { isRequested: true }],
  ['that was asked for, and cut short,', { pass: { startedAt: 1, wasRequested: true } }],
])('a sweep %s waits for no routine one', async (_what, record) => {
  const records = await assign([...SWEEPS, 'sweep/e'], { 'sweep/e': record });
  await vi.waitUntil(() => records.get('sweep/e').last);
  expect(SWEEPS.filter((name) => records.get(name).pass)).toEqual(SWEEPS);
});
