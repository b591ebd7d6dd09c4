import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CallTable } from './call-table.ts';

test('behaves as a Map does, also when ids compete for a slot', () => {
  const id = fc.tuple(fc.nat(3), fc.nat(3)).map(([slot, lap]) => slot + lap * 2 ** 20);
  fc.assert(
    fc.property(fc.array(id, { size: 'medium' }), (ids) => {
      const [table, model] = [new CallTable(), new Map()];
      for (const id of ids) {
        expect(table.get(id)).toBe(model.get(id));
        if (model.delete(id)) table.delete(id);
        else table.add(model.set(id, { id }).get(id));
      }
      expect(table.size).toBe(model.size);
      expect(new Set(table.values())).toEqual(new Set(model.values()));
    }),
    { seed: 1 },
  );
});
