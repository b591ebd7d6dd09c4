import { NamedError } from '@mobula/runtime';
import type { Field } from '../indexes/field.ts';
import { NOT_A_NUMBER, number, string } from '../indexes/scalars.ts';
import type { ValueType } from '../indexes/value-type.ts';
import { type Parameters, quoteText } from '../postgres/sql-text.ts';
import { foldCase, foldingFor } from './letter-case.ts';
import type { Filter, Term } from './parse.ts';

export interface Condition {
  sql: string;
  /** If not, it selects more than the filter does, and each row must be checked again. */
  isExact: boolean;
}

export interface CompileContext {
  /** The fields that have a usable column. */
  fields: ReadonlyMap<string, Field>;
  parameters: Parameters;
  notIndexed(): Error;
}

/** The SQL for the indexed part of a filter; undefined for a term on some other field. */
export function compileFilter(filter: Filter, context: CompileContext): Condition | undefined {
  if ('filters' in filter) {
    const parts = filter.filters.flatMap((part) => compileFilter(part, context) ?? []);
    const isWhole = parts.length === filter.filters.length;
    if (filter.kind === 'or' ? !isWhole : parts.length === 0) throw context.notIndexed();
    return {
      sql: `(${parts.map(({ sql }) => sql).join(filter.kind === 'or' ? ' OR ' : ' AND ')})`,
      isExact: isWhole && parts.every(({ isExact }) => isExact),
    };
  }

  if (filter.kind === 'not') {
    const inner = compileFilter(filter.filter, context);
    if (!inner) return undefined;
    const negation = `(${inner.sql}) IS NOT TRUE`;
    // The opposite of too many rows is too few, so then all must be checked. The negation stays in
    // the text only because its parameters are numbered already.
    return { sql: inner.isExact ? negation : `(TRUE OR ${negation})`, isExact: inner.isExact };
  }

  const field = context.fields.get(filter.attribute);
  if (field) return { sql: compileTerm(filter, field, context), isExact: true };
  if (filter.kind === 'relation') throw context.notIndexed();
  return undefined;
}

function compileTerm(term: Term, field: Field, context: CompileContext): string {
  const { column, isArray, valueType } = field;
  if (isArray && term.kind === 'present') return `${column} IS NOT NULL`;
  if (isArray && term.kind === 'pattern' && term.pieces.length > 1) throw context.notIndexed();
  if (isArray && term.kind === 'compare' && term.operator === '=') {
    const operand = encodeOperand(valueType, term);
    // Only this form can use the array's index.
    if (!isJunk(valueType, operand)) {
      return `${column} @> ARRAY[${context.parameters.add(operand, valueType.sqlType)}]`;
    }
  }

  const element = isArray ? 'element' : column;
  let test = compileTest(term, field, element, context.parameters);
  // To PostgreSQL, NaN is the largest number.
  if (valueType === number && field.sqlType !== 'bigint') test += ` AND ${element} <> 'NaN'`;
  return isArray ? `EXISTS (SELECT FROM unnest(${column}) e(element) WHERE ${test})` : `(${test})`;
}

function compileTest(term: Term, field: Field, element: string, parameters: Parameters): string {
  function relate(operator: string, type: ValueType, operand: string): string {
    // Never true, but unlike FALSE it cannot make the planner drop the statement's stamp check.
    if (isJunk(type, operand)) return `${element} <> ${element}`;
    // Against a numeric, a bigint column would be converted, and could not use its index.
    const isBigint = field.sqlType === 'bigint' && Number.isSafeInteger(Number(operand));
    const sql = parameters.add(operand, isBigint ? 'bigint' : type.sqlType);
    return `${element}${field.sqlType === 'bigint' && !isBigint ? '::numeric' : ''} ${operator} ${sql}`;
  }

  switch (term.kind) {
    case 'present':
      return `${element} IS NOT NULL`;
    case 'compare':
      return relate(term.operator, field.valueType, encodeOperand(field.valueType, term));
    case 'relation': {
      const relation = field.relation(term.relation);
      if (!relation) throw unsuited(field, `"${term.relation}"`);
      return relate(relation.operator, relation.operand, encodeOperand(relation.operand, term));
    }
    case 'pattern': {
      if (field.valueType !== string) throw unsuited(field, 'a text match');
      const like = term.pieces.map((piece) => piece.replace(/[\\%_]/g, '\\$&')).join('%');
      if (!term.ignoresCase) return `${element} LIKE ${parameters.add(like, 'text')}`;
      const { from, to } = foldingFor(like);
      const [fromSql, toSql] = [parameters.add(from, 'text'), parameters.add(to, 'text')];
      const pattern = parameters.add(foldCase(like), 'text');
      return `translate(${element}, ${fromSql}, ${toSql}) LIKE ${pattern}`;
    }
  }
}

/** The column text for the value in a term. */
export function encodeOperand(type: ValueType, term: { attribute: string; value: string }): string {
  const text = type.encode(term.value);
  if (text !== undefined) return text;
  const message = `the filter on ${term.attribute} takes ${type.expected}, not ${quoteText(term.value)}`;
  throw new NamedError('InvalidQueryError', message);
}

export function isJunk(type: ValueType, text: string): boolean {
  return type === number && text === NOT_A_NUMBER;
}

function unsuited({ name, type }: Field, test: string): NamedError {
  const message = `${test} does not apply to ${name}, which is of type ${type}`;
  return new NamedError('InvalidQueryError', message);
}
