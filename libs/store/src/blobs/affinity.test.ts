import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Affinity, affinityRuleSchema } from './affinity.ts';

test('hard rules exclude, and soft ones only count against a node', () => {
  const affinity = new Affinity(['rack!=r2', 'zone == eu-*', 'disk==~ssd', 'old!=~*']);
  const nodes = [
    { rack: 'r1', zone: 'eu-west', disk: 'ssd' },
    { rack: 'r2', zone: 'eu-west', disk: 'ssd' },
    { zone: 'eu-', old: '' },
    { disk: 'hdd' },
  ];
  expect(nodes.map((labels) => affinity.allows(labels))).toEqual([true, false, true, false]);
  expect(nodes.map((labels) => affinity.dislike(labels))).toEqual([0, 0, 2, 1]);
});

test('a star matches any text, and nothing else is special', () => {
  const text = (units: string) =>
    fc.string({ unit: fc.constantFrom(...Array.from(units)), maxLength: 6 });
  fc.assert(
    fc.property(text('ab.*').filter(Boolean), text('ab.'), (pattern, value) => {
      const model = new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`);
      expect(new Affinity([`k==${pattern}`]).allows({ k: value })).toBe(model.test(value));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['rack', 'rack=r2', '==r2', 'rack==', 'rack==~', 'rack===r2', 'a==b c==d'])(
  '%j is refused by name',
  (rule) => {
    expect(affinityRuleSchema.safeParse(rule).error?.issues[0]?.message).toContain(`"${rule}"`);
  },
);
