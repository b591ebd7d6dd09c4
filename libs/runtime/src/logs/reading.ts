/** Reads a log a page at a time, in either direction, without holding up the instance that has it. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import * as z from 'zod';
import { hallmarksOf, logFilterSchema, type LogRecord, matches, parseRecord } from './filter.ts';
import type { LogHistory, Stretch } from './history.ts';

export const MAX_PAGE_RECORDS = 2000;
const MAX_PAGE_BYTES = 4 * 1024 * 1024;
const MAX_PAGE_TIME_MS = 400;
/** Also the longest line that can be read. */
const BLOCK_BYTES = 256 * 1024;
const NEWLINE = 0x0a;

/** The start of a line: a stretch's id, and an offset in it. */
const placeSchema = z.tuple([z.int().min(0), z.int().min(0)]);
export type LogPlace = z.output<typeof placeSchema>;

export const logQuerySchema = z.object({
  filter: logFilterSchema,
  direction: z.enum(['back', 'forward']),
  /** By default the log's end. */
  from: placeSchema.optional(),
  limit: z.int().min(0).max(MAX_PAGE_RECORDS),
});

export type LogQuery = z.output<typeof logQuerySchema>;

export interface LogPage {
  /** In the order of reading. */
  records: LogRecord[];
  from: LogPlace;
  next: LogPlace;
  /** There is nothing beyond `next`, as yet. */
  isAtEnd: boolean;
}

/** Whole lines, and where they start in their stretch. */
interface Block {
  id: number;
  start: number;
  bytes: Buffer;
}

export async function readLog(history: LogHistory, query: LogQuery): Promise<LogPage> {
  const { filter, limit } = query;
  const stretches = history();
  const { id = 0, size = 0 } = stretches.at(-1) ?? {};
  const from = query.from ?? [id, size];
  const page: LogPage = { records: [], from, next: from, isAtEnd: false };
  if (limit === 0) return page;

  const isBack = query.direction === 'back';
  const hallmarks = hallmarksOf(filter);
  const deadline = performance.now() + MAX_PAGE_TIME_MS;
  let pageBytes = 0;

  for await (const block of (isBack ? blocksBefore : blocksAfter)(stretches, from)) {
    const isPromising = hallmarks.every((hallmark) => block.bytes.includes(hallmark));
    const lines = isPromising ? linesOf(block) : [];
    for (const { start, end, text } of isBack ? lines.reverse() : lines) {
      const record = hallmarks.every((hallmark) => text.includes(hallmark)) && parseRecord(text);
      if (!record || !matches(record, filter)) continue;
      pageBytes += end - start;
      if (page.records.push(record) === limit || pageBytes > MAX_PAGE_BYTES)
        return { ...page, next: [block.id, isBack ? start : end] };
    }

    page.next = [block.id, isBack ? block.start : block.start + block.bytes.length];
    if (isBack && filter.since !== undefined && beginsBefore(block, filter.since)) break;
    if (performance.now() > deadline) return page;
    await nextTurn();
  }
  return { ...page, isAtEnd: true };
}

async function* blocksBefore(stretches: Stretch[], [fromId, offset]: LogPlace) {
  for (const stretch of stretches.filter(({ id }) => id <= fromId).reverse()) {
    const { id, size } = stretch;
    for (let end = id === fromId ? Math.min(offset, size) : size; end > 0;) {
      const start = Math.max(0, end - BLOCK_BYTES);
      const bytes = await stretch.read(start, end);
      // The first line is cut, unless it is the only one: that is too long, and is passed over.
      const cut = start === 0 ? 0 : bytes.subarray(0, -1).indexOf(NEWLINE) + 1;
      end = start + cut;
      yield { id, start: end, bytes: bytes.subarray(cut) } satisfies Block;
    }
  }
}

async function* blocksAfter(stretches: Stretch[], [fromId, offset]: LogPlace) {
  for (const stretch of stretches.filter(({ id }) => id >= fromId)) {
    const { id, size } = stretch;
    for (let start = id === fromId ? offset : 0; start < size;) {
      const bytes = await stretch.read(start, Math.min(size, start + BLOCK_BYTES));
      const length =
        bytes.lastIndexOf(NEWLINE) + 1 || (bytes.length === BLOCK_BYTES ? BLOCK_BYTES : 0);
      if (length === 0) break;
      yield { id, start, bytes: bytes.subarray(0, length) } satisfies Block;
      start += length;
    }
  }
}

function linesOf({ start, bytes }: Block): { start: number; end: number; text: string }[] {
  const lines = [];
  for (let at = 0, end; (end = bytes.indexOf(NEWLINE, at) + 1) > 0; at = end)
    lines.push({ start: start + at, end: start + end, text: bytes.toString('utf8', at, end) });
  return lines;
}

function beginsBefore({ bytes }: Block, timeMs: number): boolean {
  const first = parseRecord(bytes.toString('utf8', 0, bytes.indexOf(NEWLINE) + 1));
  return first !== undefined && Date.parse(first.time) < timeMs;
}
