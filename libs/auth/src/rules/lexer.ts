import { ManagementError, quote } from '../errors.ts';

const KEYWORDS = ['can', 'if', 'when', 'where', 'and', 'or', 'not', 'in'];

export interface Token {
  /** A `symbol` is punctuation, or a keyword in lower case. */
  kind: 'symbol' | 'word' | 'quoted' | 'regex' | 'end';
  text: string;
  /** Where it starts in the rule. */
  at: number;
}

const REGEX_LITERAL = String.raw`/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+/[a-z]*`;

const SPACE = /\s*/y;
const PUNCTUATION = /::|[(),]/y;
const QUOTED = /"((?:[^"\\]|\\.)*)"/y;
const WORD = /(?:[^\s(),":]|:(?!:))+/y;
/** Paths begin with a slash too, so a regular expression needs its suffix, or `like` before it. */
const MARKED_REGEX = new RegExp(String.raw`(${REGEX_LITERAL})::regexp?(?![^\s(),])`, 'iy');
const BARE_REGEX = new RegExp(String.raw`(${REGEX_LITERAL})(?![^\s)])`, 'y');

/** A rule's tokens, one at a time. */
export class Lexer {
  current: Token;
  private position = 0;

  constructor(private readonly rule: string) {
    this.current = this.scan(false);
  }

  next(): Token {
    const token = this.current;
    this.current = this.scan(token.kind === 'word' && token.text.toLowerCase() === 'like');
    return token;
  }

  /** Moves past the current token if it is one of these symbols. */
  accept(...symbols: string[]): boolean {
    const found = this.current.kind === 'symbol' && symbols.includes(this.current.text);
    if (found) this.next();
    return found;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(quote(symbol.toUpperCase()));
  }

  unexpected(wanted: string): never {
    const { kind, text, at } = this.current;
    this.fail(at, `expected ${wanted}, but found ${kind === 'end' ? 'the end' : quote(text)}`);
  }

  fail(at: number, problem: string): never {
    const message = `in the rule ${quote(this.rule)}, at character ${at + 1}: ${problem}`;
    throw new ManagementError('InvalidArgument', message);
  }

  private scan(afterLike: boolean): Token {
    this.take(SPACE);
    const at = this.position;
    if (at === this.rule.length) return { kind: 'end', text: '', at };

    const regex = this.take(MARKED_REGEX) ?? (afterLike ? this.take(BARE_REGEX) : undefined);
    if (regex !== undefined) return { kind: 'regex', text: regex, at };
    const punctuation = this.take(PUNCTUATION);
    if (punctuation !== undefined) return { kind: 'symbol', text: punctuation, at };
    // Other escapes are left for the pattern that the text may turn out to be.
    const quoted = this.take(QUOTED)?.replaceAll(/\\(.)/g, (pair) => (pair === '\\"' ? '"' : pair));
    if (quoted !== undefined) return { kind: 'quoted', text: quoted, at };

    const word = this.take(WORD) ?? this.fail(at, 'this quotation mark is never closed');
    const keyword = KEYWORDS.find((candidate) => candidate === word.toLowerCase());
    return keyword ? { kind: 'symbol', text: keyword, at } : { kind: 'word', text: word, at };
  }

  /** Consumes a match, and gives its first group or else the whole of it. */
  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.rule);
    if (!match) return undefined;
    this.position = pattern.lastIndex;
    return match[1] ?? match[0];
  }
}
