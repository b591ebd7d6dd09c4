/**
 * Users write these patterns and choose the text that they run on, so neither kind may backtrack.
 * A pattern that is no good throws a `SyntaxError`, to which the parser adds the place.
 */
import { asError } from '@mobula/runtime';
import { RE2JS } from 're2js';

/** Matching costs up to the expression's size times the text's length, so both have a limit. */
export const MAX_REGEX_SIZE = 1000;
const MAX_MATCHED_LENGTH = 2048;

/** Undefined means that the answer is unknown. Such a test allows nothing, even under `not`. */
export type Test<Subject> = (subject: Subject) => boolean | undefined;

/** `*` stands for any text, slashes included; `\*` is a star and `\\` a backslash. */
export function compileGlob(glob: string): (text: string) => boolean {
  const pieces = splitAtStars(glob);
  const first = pieces.shift() ?? '';
  const last = pieces.pop();
  if (last === undefined) return (text) => text === first;

  return (text) => {
    if (!text.startsWith(first) || !text.endsWith(last)) return false;
    // The earliest place for each piece leaves the most room for the rest.
    let at = first.length;
    for (const piece of pieces) {
      const found = text.indexOf(piece, at);
      if (found < 0) return false;
      at = found + piece.length;
    }
    return at <= text.length - last.length;
  };
}

function splitAtStars(glob: string): string[] {
  const pieces = [];
  let piece = '';
  for (const [part, escaped] of glob.matchAll(/\\([\\*])|[^]/g)) {
    if (part === '*') pieces.push(piece);
    piece = part === '*' ? '' : piece + (escaped ?? part);
  }
  return [...pieces, piece];
}

/** To ignore case, the compiler visits every character of a range. */
const WIDE_RANGE = /-\\?(?:[\u0800-\uffff]|x\{)/;

const FLAGS = new Map([
  ['i', RE2JS.CASE_INSENSITIVE],
  ['m', RE2JS.MULTILINE],
  ['s', RE2JS.DOTALL],
  ['g', 0],
]);

/**
 * The expression's length with its `{counts}` written out, never underestimated. It is worked out
 * from the text because compiling is itself too slow to try on just anything.
 */
export function regexSize(literal: string): number {
  let length = literal.length;
  let factor = 1;
  for (const [, group, least, most] of literal.matchAll(/(\)|\\E)?\{(\d+)(?:,(\d*))?\}/g)) {
    const count = Math.max(1, Number(least), Number(most ?? 0));
    if (group) factor *= count;
    else length += count;
  }
  return length * factor;
}

/**
 * Compiles `/source/flags` for RE2, which has no back-references or look-around. The test looks for
 * a match anywhere in the text.
 */
export function compileRegex(literal: string): Test<string> {
  const [, source, letters = ''] = /^\/(.+)\/([a-z]*)$/s.exec(literal) ?? [];
  if (source === undefined) throw new SyntaxError('write a regular expression as /pattern/');
  let flags = 0;
  for (const letter of letters) {
    const flag = FLAGS.get(letter);
    if (flag === undefined) throw new SyntaxError(`the flag ${letter} is not one of i, m and s`);
    flags |= flag;
  }
  const ignoresCase = letters.includes('i') || /\(\?[a-zA-Z]*i/.test(source);
  if (ignoresCase && WIDE_RANGE.test(source)) {
    throw new SyntaxError('with the flag i, a range may end neither past U+07FF nor in \\x{...}');
  }

  const program = compileProgram(source, flags);
  return (text) => (text.length > MAX_MATCHED_LENGTH ? undefined : program.matcher(text).find());
}

function compileProgram(source: string, flags: number): RE2JS {
  try {
    return RE2JS.compile(source, flags);
  } catch (cause) {
    throw new SyntaxError(`${asError(cause).message} (the syntax is RE2's)`, { cause });
  }
}
