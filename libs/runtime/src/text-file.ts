import { readFile } from 'node:fs/promises';
import { asError, NamedError } from './errors.ts';

/** Reads a file that a person saved: UTF-8 or UTF-16, with any line endings. */
export async function readTextFile(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new NamedError('TextFileError', `cannot read ${path}: ${asError(error).message}`);
  });
  return decodeText(bytes, path);
}

/** Decodes as `readTextFile` does. The result has no byte-order mark, and its lines end in LF. */
export function decodeText(bytes: Uint8Array, source: string): string {
  let text: string;
  try {
    text = new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw notText(source);
  }
  if (text.includes('\0')) throw notText(source);
  return text.replaceAll(/\r\n?/g, '\n');
}

/** Without a byte-order mark, UTF-16 shows by the zero half of its first, ASCII, character. */
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function notText(source: string): NamedError {
  return new NamedError('TextFileError', `${source} is not UTF-8 or UTF-16 text; save it as UTF-8`);
}
