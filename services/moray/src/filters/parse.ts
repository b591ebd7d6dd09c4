/** LDAP filters (RFC 4515), with Moray's extensions and its optional outer parentheses. */
import { isUtf8 } from 'node:buffer';
import { NamedError } from '@mobula/runtime';
import type { RelationName } from '../indexes/value-type.ts';
import { checkStorable, quoteText } from '../postgres/sql-text.ts';

export const MAX_FILTER_DEPTH = 64;
/** A term takes up to three parameters, and a statement can have 65,535. */
export const MAX_FILTER_TERMS = 10_000;

export type Operator = '=' | '>=' | '<=';

export type Term = { attribute: string } & (
  | { kind: 'present' }
  | { kind: 'compare'; operator: Operator; value: string }
  /** The pieces in order, with anything between them, and nothing before or after. */
  | { kind: 'pattern'; pieces: string[]; ignoresCase: boolean }
  | { kind: 'relation'; relation: RelationName; value: string }
);

export type Filter =
  Term | { kind: 'and' | 'or'; filters: Filter[] } | { kind: 'not'; filter: Filter };

const TERM_START = /([\w.-]+)(=|>=|<=|~=|:(\w+):=)/y;
const VALUE_TOKEN = /[^\\()*]+|\*|(?:\\[\da-fA-F]{2})+|\\[^]/uy;

export function parseFilter(text: string): Filter {
  return new Parser(text.startsWith('(') ? text : `(${text})`).parse();
}

export function termsOf(filter: Filter): Term[] {
  if ('filters' in filter) return filter.filters.flatMap(termsOf);
  return filter.kind === 'not' ? termsOf(filter.filter) : [filter];
}

class Parser {
  private position = 0;
  private terms = 0;

  constructor(private readonly text: string) {}

  parse(): Filter {
    const filter = this.filter(1);
    if (this.position < this.text.length) throw this.invalid('expected the end of the filter');
    return filter;
  }

  private filter(depth: number): Filter {
    if (depth > MAX_FILTER_DEPTH) throw this.invalid(`nested over ${MAX_FILTER_DEPTH} deep`);
    this.expect('(');
    let filter: Filter;
    if (this.accept('&')) filter = { kind: 'and', filters: this.list(depth + 1) };
    else if (this.accept('|')) filter = { kind: 'or', filters: this.list(depth + 1) };
    else if (this.accept('!')) filter = { kind: 'not', filter: this.filter(depth + 1) };
    else filter = this.term();
    this.expect(')');
    return filter;
  }

  private list(depth: number): Filter[] {
    const filters = [this.filter(depth)];
    while (this.text[this.position] === '(') filters.push(this.filter(depth));
    return filters;
  }

  private term(): Term {
    if (++this.terms > MAX_FILTER_TERMS) throw this.invalid(`over ${MAX_FILTER_TERMS} terms`);
    const [, attribute, operator, rule] = this.match(TERM_START) ?? [];
    if (!attribute) throw this.invalid('expected a field name, then =, >=, <= or :rule:=');
    const pieces = this.pieces();
    const value = pieces.join('*');
    checkStorable('filter value', value, 'InvalidQueryError');

    const test = rule ?? operator;
    switch (rule ? `:${rule}` : operator) {
      case '=':
        if (pieces.length === 1) return { kind: 'compare', attribute, operator: '=', value };
        if (pieces.length === 2 && value === '*') return { kind: 'present', attribute };
        return { kind: 'pattern', attribute, pieces, ignoresCase: false };
      case '>=':
      case '<=':
        return { kind: 'compare', attribute, operator: test as Operator, value };
      case ':caseIgnoreMatch':
        return { kind: 'pattern', attribute, pieces: [value], ignoresCase: true };
      case ':caseIgnoreSubstringsMatch':
        return { kind: 'pattern', attribute, pieces, ignoresCase: true };
      case ':within':
      case ':contains':
      case ':overlaps':
        return { kind: 'relation', attribute, relation: test as RelationName, value };
      default:
        throw new NamedError('Error', `filters do not support ${quoteText(String(test))}`);
    }
  }

  /** A value, split at its unescaped asterisks. */
  private pieces(): string[] {
    const pieces: string[] = [];
    let piece = '';
    for (let token; (token = this.match(VALUE_TOKEN)?.[0]);) {
      if (token === '*') pieces.push(piece);
      piece = token === '*' ? '' : piece + unescape(token);
    }
    return [...pieces, piece];
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private accept(character: string): boolean {
    const isNext = this.text[this.position] === character;
    if (isNext) this.position++;
    return isNext;
  }

  private expect(character: string): void {
    if (!this.accept(character)) throw this.invalid(`expected "${character}"`);
  }

  private invalid(problem: string): NamedError {
    const message = `invalid filter ${quoteText(this.text)}: ${problem} at offset ${this.position}`;
    return new NamedError('InvalidQueryError', message);
  }
}

/** Hex escapes are UTF-8, as the RFC has it, or else one character each, as Moray's library has. */
function unescape(token: string): string {
  if (!token.startsWith('\\')) return token;
  if (!/^\\[\da-f]{2}/i.test(token)) return token.slice(1);
  const bytes = Buffer.from(token.replaceAll('\\', ''), 'hex');
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
