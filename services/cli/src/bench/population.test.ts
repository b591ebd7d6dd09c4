import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ADDRESSINGS, Population } from './population.ts';

test.each(ADDRESSINGS)('%s addressing behaves as a plain list does', (addressing) => {
  const step = fc.tuple(fc.constantFrom('add', 'touch', 'take'), fc.nat(700));
  const property = fc.property(fc.array(step), (steps) => {
    const population = new Population(addressing);
    const model: number[] = [];
    for (const [action, times] of steps) {
      for (let i = 0; i < times; i++) {
        if (action === 'add') {
          model.push(population.allot());
          population.add(model.at(-1)!);
        } else if (model.length > 0) {
          const id = population[action]();
          const index = { lru: 0, mru: model.length - 1, random: model.indexOf(id) }[addressing];
          if (model.splice(index, 1)[0] !== id) throw new Error(`${action} gave ${id}`);
          if (action === 'touch') model.push(id);
        }
      }
    }
    expect(population.state.stored.sort().join()).toBe(model.sort().join());
  });
  fc.assert(property, { seed: 7 });
});
