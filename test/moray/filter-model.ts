/** Random objects, and random filters that each carry their own meaning as a plain function. */
import fc from 'fast-check';

export const INDEX = {
  name: { type: 'string' },
  size: { type: 'number' },
  open: { type: 'boolean' },
  tags: { type: '[string]' },
  marks: { type: '[number]' },
} as const;

interface Model {
  text: string;
  holds: (value: Record<string, unknown>) => boolean;
}

export const byBytes = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

const word = fc.string({
  unit: fc.constantFrom(...Array.from("aAéÉ%_\\*('\ue000😀")),
  maxLength: 2,
});
const amount = fc.constantFrom(-1, 0, 0.5, 2, 10, 1e21);

export const values = fc.record(
  {
    name: fc.option(word),
    size: fc.option(amount),
    open: fc.boolean(),
    tags: fc.array(word, { maxLength: 3 }),
    marks: fc.array(amount, { maxLength: 3 }),
  },
  { requiredKeys: [] },
);

const escape = (text: string) =>
  text.replace(/[()*\\]/g, (c) => `\\${c.charCodeAt(0).toString(16)}`);

/** A term holds if any element of the field passes. */
function term(field: string, rest: string, passes: (element: never) => boolean): Model {
  const holds: Model['holds'] = (value) => ([value[field] ?? []].flat() as never[]).some(passes);
  return { text: `(${field}${rest})`, holds };
}

function comparisons<Element>(
  fields: string[],
  operands: fc.Arbitrary<Element>,
  compare: (a: Element, b: Element) => number,
) {
  const signs = Object.entries({ '=': [0], '>=': [0, 1], '<=': [-1, 0] });
  return fc
    .tuple(fc.constantFrom(...fields), fc.constantFrom(...signs), operands)
    .map(([field, [operator, allowed], operand]) =>
      term(field, operator + escape(String(operand)), (element) =>
        allowed.includes(Math.sign(compare(element, operand))),
      ),
    );
}

const patterns = fc
  .tuple(fc.array(word, { minLength: 2, maxLength: 3 }), fc.boolean())
  .map(([pieces, ignoresCase]) => {
    const source = pieces.map((piece) => piece.replace(/[(*\\]/g, '\\$&')).join('.*');
    const pattern = new RegExp(`^${source}$`, ignoresCase ? 'iu' : 'u');
    const operator = ignoresCase ? ':caseIgnoreSubstringsMatch:=' : '=';
    return term('name', operator + pieces.map(escape).join('*'), (name) => pattern.test(name));
  });

const terms = fc.oneof(
  comparisons(['name', 'tags'], word, byBytes),
  comparisons(['size', 'marks'], amount, (a, b) => a - b),
  comparisons(['open'], fc.boolean(), (a, b) => Number(a) - Number(b)),
  patterns,
  fc.constantFrom(...Object.keys(INDEX)).map((field): Model => ({
    text: `(${field}=*)`,
    holds: (value) => (value[field] ?? null) !== null,
  })),
);

function join(operator: string, quantifier: 'every' | 'some') {
  return (parts: Model[]): Model => ({
    text: `(${operator}${parts.map(({ text }) => text).join('')})`,
    holds: (value) => parts[quantifier]((part) => part.holds(value)),
  });
}

export const { filters } = fc.letrec<{ filters: Model }>((tie) => {
  const parts = fc.array(tie('filters'), { minLength: 1, maxLength: 3 });
  const negations = tie('filters').map(({ text, holds }): Model => ({
    text: `(!${text})`,
    holds: (value) => !holds(value),
  }));
  return {
    filters: fc.oneof(
      { maxDepth: 3 },
      terms,
      negations,
      parts.map(join('&', 'every')),
      parts.map(join('|', 'some')),
    ),
  };
});
