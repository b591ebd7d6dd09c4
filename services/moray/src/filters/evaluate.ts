/** Filters in memory: the second stage of a find that names fields with no column. */
import { compareUtf8 } from '@mobula/runtime';
import type { Field } from '../indexes/field.ts';
import { encodeOperand, isJunk } from './compile.ts';
import { foldCase } from './letter-case.ts';
import type { Filter, Operator, Term } from './parse.ts';

/** Whether an object matches. `valueOf` gives its fields as a read would return them. */
export function matches(
  filter: Filter,
  fields: ReadonlyMap<string, Field>,
  valueOf: (attribute: string) => unknown,
): boolean {
  const test = (part: Filter) => matches(part, fields, valueOf);
  if ('filters' in filter) {
    return filter.kind === 'and' ? filter.filters.every(test) : filter.filters.some(test);
  }
  if (filter.kind === 'not') return !test(filter.filter);

  const value = valueOf(filter.attribute);
  if (value === undefined || value === null) return false;
  if (filter.kind === 'present') return true;

  const field = fields.get(filter.attribute);
  if (!field) return [value].flat().some((element) => matchesUntyped(filter, element));
  return field.encodeEach(value).some((text) => text !== null && matchesTyped(filter, field, text));
}

type ValueTerm = Exclude<Term, { kind: 'present' }>;

function matchesTyped(term: ValueTerm, field: Field, text: string): boolean {
  const { valueType } = field;
  if (isJunk(valueType, text)) return false;
  switch (term.kind) {
    case 'pattern':
      return matchesPattern(term, text);
    case 'compare':
      return satisfies(term.operator, valueType.compare(text, encodeOperand(valueType, term)));
    case 'relation': {
      const relation = field.relation(term.relation);
      if (!relation) return false;
      const operand = encodeOperand(relation.operand, term);
      return !isJunk(relation.operand, operand) && relation.holds(text, operand);
    }
  }
}

/** With no index to give a field's type, each value is compared as what it is. */
function matchesUntyped(term: ValueTerm, value: unknown): boolean {
  if (typeof value === 'object' || term.kind === 'relation') return false;
  const scalar = value as string | number | boolean;
  if (term.kind === 'pattern') return matchesPattern(term, String(scalar));
  const order =
    typeof scalar === 'number'
      ? scalar - Number.parseFloat(term.value)
      : compareUtf8(String(scalar), term.value);
  return satisfies(term.operator, order);
}

function satisfies(operator: Operator, order: number): boolean {
  if (operator === '=') return order === 0;
  return operator === '>=' ? order >= 0 : order <= 0;
}

function matchesPattern({ pieces, ignoresCase }: Term & { kind: 'pattern' }, raw: string): boolean {
  const text = ignoresCase ? foldCase(raw) : raw;
  const [first = '', ...middle] = ignoresCase ? pieces.map(foldCase) : pieces;
  const last = middle.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;

  let position = first.length;
  for (const piece of middle) {
    const found = text.indexOf(piece, position);
    if (found === -1) return false;
    position = found + piece.length;
  }
  return text.length - position >= last.length && text.endsWith(last);
}
