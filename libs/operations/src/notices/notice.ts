import * as z from 'zod';

export const NOTICE_STATES = ['draft', 'active', 'closed'] as const;
const NOTICE_PRIORITIES = ['critical', 'notice'] as const;

const MAX_SYNOPSIS_CHARS = 200;
const MAX_PROSE_CHARS = 10_000;
const MAX_LIST_ITEMS = 20;

/** PostgreSQL can store neither NUL nor half of a surrogate pair. */
const text = (maxChars: number) =>
  z
    .string()
    .trim()
    .max(maxChars)
    .regex(/^[^\0\p{Surrogate}]*$/u, 'expected text, without NUL');
const line = text(MAX_SYNOPSIS_CHARS)
  .min(1)
  .regex(/^\P{Cc}*$/u, 'expected a single line');
const list = z.array(line).max(MAX_LIST_ITEMS);

const textSchema = z.strictObject({
  synopsis: line,
  priority: z.enum(NOTICE_PRIORITIES),
  regions: list,
  description: text(MAX_PROSE_CHARS),
  /** The conditions for closing it. */
  closeWhen: text(MAX_PROSE_CHARS),
  tickets: list,
  contacts: list,
});

export const noticeChangesSchema = textSchema.extend({ state: z.enum(NOTICE_STATES) }).partial();

export const newNoticeSchema = noticeChangesSchema.extend({
  synopsis: line,
  state: z.enum(['draft', 'active']).optional(),
});

export type NoticeState = (typeof NOTICE_STATES)[number];
export type NoticeChanges = z.output<typeof noticeChangesSchema>;
export type NewNotice = z.output<typeof newNoticeSchema>;

/** What its author says in a notice. */
export type NoticeText = z.output<typeof textSchema>;

/** A temporary condition that whoever works on the cluster must know of. Times are ISO 8601. */
export interface Notice extends NoticeText {
  /** Such as `NTO-007`. */
  id: string;
  state: NoticeState;
  createdAt: string;
  closedAt?: string;
  /** The condition that opened it and will close it, such as `freeze/shard-1`. */
  cause?: string;
}
