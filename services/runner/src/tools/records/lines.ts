// Input need not be UTF-8, and must come out as it went in. So lines are "raw": strings with one
// character for each byte, which are also much quicker to cut up than Buffers.

const MAX_LINE_BYTES = 32 * 1024 * 1024;
const MAX_QUOTED_BYTES = 200;

/** The input's raw lines, in batches. Each has lost its LF, but keeps any CR. */
export async function* readLines(
  input: AsyncIterable<Buffer>,
  maxLineBytes = MAX_LINE_BYTES,
): AsyncGenerator<string[]> {
  let [unfinished, count] = ['', 0];
  for await (const chunk of input) {
    const lines = chunk.toString('latin1').split('\n');
    lines[0] = unfinished + (lines[0] ?? '');
    const overlong = lines.findIndex(({ length }) => length > maxLineBytes);
    if (overlong >= 0) {
      throw new Error(`line ${count + overlong + 1} is over the limit of ${maxLineBytes} bytes`);
    }
    unfinished = lines.pop() ?? '';
    count += lines.length;
    yield lines;
  }
  if (unfinished) yield [unfinished];
}

export function withoutCr(line: string): string {
  return line.endsWith('\r') ? line.slice(0, -1) : line;
}

export function bytesOf(raw: string): Buffer {
  return Buffer.from(raw, 'latin1');
}

export function toRaw(text: string): string {
  return isAscii(text) ? text : Buffer.from(text).toString('latin1');
}

export function toText(raw: string): string {
  return isAscii(raw) ? raw : bytesOf(raw).toString();
}

export function isAscii(string: string): boolean {
  return !/[\u0080-\uffff]/.test(string);
}

/** For a string that is kept: V8 would otherwise keep the whole chunk that it was cut from. */
export function detached(raw: string): string {
  return bytesOf(raw).toString('latin1');
}

/** The start of a raw string, fit for a message. */
export function quoted(raw: string): string {
  const start = JSON.stringify(toText(raw.slice(0, MAX_QUOTED_BYTES)));
  return raw.length > MAX_QUOTED_BYTES ? `${start}...` : start;
}
