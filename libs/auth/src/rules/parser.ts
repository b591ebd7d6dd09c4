/**
 * Manta's rule language, compiled to functions by recursive descent.
 *
 *     rule        = CAN names [names] [(IF | WHEN | WHERE) condition]
 *     names       = name {("," | AND | "," AND) name}
 *     condition   = conjunction {OR conjunction}
 *     conjunction = term {AND term}
 *     term        = NOT term | "(" condition ")" | comparison
 *     comparison  = subject ["::" type] (operator value | IN "(" value {"," value} ")")
 *
 * Rules are stored as text and parsed again by every later release, so the language may grow but
 * never shrink. A rule that could never match, such as one with a mistyped action, is refused.
 */
import { type Action, ACTIONS } from '../actions.ts';
import { quote } from '../errors.ts';
import { type Facts, findSubject } from './conditions.ts';
import { Lexer, type Token } from './lexer.ts';
import { compileGlob, compileRegex, MAX_REGEX_SIZE, regexSize, type Test } from './patterns.ts';

const MAX_RULE_LENGTH = 1024;
const MAX_NESTING_DEPTH = 16;

const EVERYTHING = ['all', 'everything', 'anything'];

export interface Rule {
  actions: ReadonlySet<Action>;
  /** Absent if the rule names no resources, and so applies to whatever its role tags. */
  covers?: (path: string) => boolean;
  holds: (facts: Facts) => boolean;
  regexSize: number;
}

/** Throws a `ManagementError` that points at the fault. */
export function parseRule(text: string): Rule {
  return new Parser(text).rule();
}

class Parser {
  private readonly lexer: Lexer;
  private regexSize = 0;

  constructor(text: string) {
    // Cut first, so that not even the first token is sought in a text of any length.
    this.lexer = new Lexer(text.slice(0, MAX_RULE_LENGTH + 1));
    if (text.length > MAX_RULE_LENGTH) {
      this.lexer.fail(
        MAX_RULE_LENGTH,
        `a rule has at most ${MAX_RULE_LENGTH} characters; split it`,
      );
    }
  }

  rule(): Rule {
    const { lexer } = this;
    lexer.expect('can');
    const actions = this.names('an action', (token) => this.actions(token)).flat();
    const resources = isValue(lexer.current)
      ? anyOf(this.names('a path', (token) => this.resource(token)))
      : undefined;
    const condition = lexer.accept('if', 'when', 'where') ? this.condition(0) : undefined;
    if (lexer.current.kind !== 'end') lexer.unexpected(condition ? 'AND or OR' : 'a comma or IF');

    return {
      actions: new Set(actions),
      covers: resources && ((path) => resources(path) === true),
      holds: (facts) => !condition || condition(facts) === true,
      regexSize: this.regexSize,
    };
  }

  private names<Name>(what: string, compile: (token: Token) => Name): Name[] {
    const names = [];
    do {
      const token = this.value(what);
      if (this.lexer.accept('::')) {
        const advice = 'quote a name that holds ::, and escape the slashes inside /.../::regex';
        this.lexer.fail(token.at, advice);
      }
      names.push(this.located(token, () => compile(token)));
    } while ([this.lexer.accept(','), this.lexer.accept('and')].includes(true));
    return names;
  }

  private actions(token: Token): Action[] {
    const actions = ACTIONS.filter(this.pattern(token));
    if (actions.length > 0) return actions;
    throw new SyntaxError(`${quote(token.text)} names no action; use ${ACTIONS.join(', ')}`);
  }

  private resource(token: Token): Test<string> {
    if (isEverything(token) || /^[/*]/.test(token.text)) return this.pattern(token);
    throw new SyntaxError(
      `${quote(token.text)} is not a path such as /account/stor/*; separate actions with commas`,
    );
  }

  private pattern(token: Token): Test<string> {
    if (token.kind === 'regex') return this.regex(token.text);
    return compileGlob(isEverything(token) ? '*' : token.text);
  }

  private regex(literal: string): Test<string> {
    this.regexSize += regexSize(literal);
    if (this.regexSize <= MAX_REGEX_SIZE) return compileRegex(literal);
    throw new SyntaxError(
      `regular expressions may total ${MAX_REGEX_SIZE} characters with their {counts} written ` +
        'out; use * or + for a count, or a glob',
    );
  }

  private condition(depth: number): Test<Facts> {
    const alternatives = [this.conjunction(depth)];
    while (this.lexer.accept('or')) alternatives.push(this.conjunction(depth));
    return anyOf(alternatives);
  }

  private conjunction(depth: number): Test<Facts> {
    const terms = [this.term(depth)];
    while (this.lexer.accept('and')) terms.push(this.term(depth));
    return not(anyOf(terms.map(not)));
  }

  private term(depth: number): Test<Facts> {
    const { lexer } = this;
    if (depth > MAX_NESTING_DEPTH) {
      lexer.fail(lexer.current.at, `conditions nest at most ${MAX_NESTING_DEPTH} deep`);
    }
    if (lexer.accept('not')) return not(this.term(depth + 1));
    if (!lexer.accept('(')) return this.comparison();
    const inner = this.condition(depth + 1);
    lexer.expect(')');
    return inner;
  }

  private comparison(): Test<Facts> {
    const { lexer } = this;
    const name = this.value('a condition');
    const subject = this.located(name, () => findSubject(name.text));
    const type = lexer.accept('::') ? this.value('a type').text : undefined;
    const compare = (operator: string) => {
      const { text } = this.value('a value');
      const operand = { text, asRegex: () => this.regex(text) };
      return this.located(name, () => subject(type, operator, operand));
    };
    if (!lexer.accept('in')) return compare(this.value('an operator').text.toLowerCase());

    lexer.expect('(');
    const alternatives = [compare('=')];
    while (lexer.accept(',')) alternatives.push(compare('='));
    lexer.expect(')');
    return anyOf(alternatives);
  }

  private value(what: string): Token {
    return isValue(this.lexer.current) ? this.lexer.next() : this.lexer.unexpected(what);
  }

  /** Adds the place to a complaint from code that sees only a token's text. */
  private located<Result>(token: Token, compile: () => Result): Result {
    try {
      return compile();
    } catch (error) {
      if (error instanceof SyntaxError) this.lexer.fail(token.at, error.message);
      throw error;
    }
  }
}

function isValue({ kind }: Token): boolean {
  return kind !== 'symbol' && kind !== 'end';
}

function isEverything({ kind, text }: Token): boolean {
  return kind === 'word' && EVERYTHING.includes(text.toLowerCase());
}

function not<Subject>(test: Test<Subject>): Test<Subject> {
  return (subject) => {
    const answer = test(subject);
    return answer === undefined ? undefined : !answer;
  };
}

/** True if any test is; otherwise unknown if any test is. */
function anyOf<Subject>(tests: Test<Subject>[]): Test<Subject> {
  return (subject) => {
    let answer: false | undefined = false;
    for (const test of tests) {
      const result = test(subject);
      if (result) return true;
      if (result === undefined) answer = undefined;
    }
    return answer;
  };
}
