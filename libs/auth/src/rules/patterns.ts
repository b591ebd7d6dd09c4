/**
 * Users write these patterns and choose the text that they run on, so neither kind may backtrack.
 * A pattern that is no good throws a `SyntaxError`, to which the parser adds the place.
 */
import { asError } from '@mobula/runtime';
import { RE2JS } from 're2js';

const MAX_REGEX_LENGTH = 256;
/** Matching costs up to a program's size times the text's length, so both have a limit. */
export const MAX_REGEX_INSTRUCTIONS = 1000;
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

const FLAGS = new Map([
  ['i', RE2JS.CASE_INSENSITIVE],
  ['m', RE2JS.MULTILINE],
  ['s', RE2JS.DOTALL],
  ['g', 0],
]);

export interface Regex {
  /** Looks for a match anywhere in the text. */
  test: Test<string>;
  instructions: number;
}

/** Compiles `/source/flags` for RE2, which has no back-references or look-around. */
export function compileRegex(literal: string): Regex {
  const [, source, letters = ''] = /^\/(.+)\/([a-z]*)$/s.exec(literal) ?? [];
  if (source === undefined) throw new SyntaxError('write a regular expression as /pattern/');
  if (source.length > MAX_REGEX_LENGTH) {
    throw new SyntaxError(`a regular expression has at most ${MAX_REGEX_LENGTH} characters`);
  }
  let flags = 0;
  for (const letter of letters) {
    const flag = FLAGS.get(letter);
    if (flag === undefined) throw new SyntaxError(`the flag ${letter} is not one of i, m and s`);
    flags |= flag;
  }

  const program = compileProgram(source, flags);
  return {
    test: (text) => (text.length > MAX_MATCHED_LENGTH ? undefined : program.matcher(text).find()),
    instructions: program.programSize(),
  };
}

function compileProgram(source: string, flags: number): RE2JS {
  try {
    return RE2JS.compile(source, flags);
  } catch (cause) {
    throw new SyntaxError(`${asError(cause).message} (the syntax is RE2's)`, { cause });
  }
}
