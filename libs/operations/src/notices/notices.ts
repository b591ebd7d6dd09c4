/*
 * Notices are numbered in order and never deleted. A writer takes the number after the highest by a
 * put that requires the key to be free, so of two that race, one sees the other's notice and goes
 * round again.
 */
import { filters, isMorayError, type MorayClient } from '@mobula/moray-client';
import { checkFormat, NamedError } from '@mobula/runtime';
import type { NewNotice, Notice, NoticeChanges, NoticeState } from './notice.ts';

const MAX_ATTEMPTS = 20;
/** Nobody reads more than this before touching a cluster. */
const MAX_OPEN_NOTICES = 200;
const MAX_LISTED = 1000;

export const NOTICE_TABLE = {
  name: 'mobula_notices',
  recordVersion: 1,
  config: {
    index: { number: { type: 'number' }, state: { type: 'string' } },
    options: { version: 1, routing: 'whole' },
  },
} as const;

type NoticeRecord = Notice & { format: number; number: number };

const BLANK = {
  priority: 'notice',
  regions: [],
  description: '',
  closeWhen: '',
  tickets: [],
  contacts: [],
} satisfies NoticeChanges;
const ANY = filters.atLeast('number', 0);
const OPEN = filters.or(filters.equals('state', 'active'), filters.equals('state', 'draft'));

export class Notices {
  constructor(private readonly moray: MorayClient) {}

  /** Needs every shard. Once the table exists, notices need only the one that holds it. */
  setUp(): Promise<void> {
    return this.moray.putBucket(NOTICE_TABLE.name, NOTICE_TABLE.config);
  }

  /** The newest first. */
  async list(state?: NoticeState): Promise<Notice[]> {
    const records = await this.find(state ? filters.equals('state', state) : ANY, MAX_LISTED);
    return records.map(noticeOf);
  }

  /** `id` may be given as `NTO-007`, `nto-7` or `7`. */
  async get(id: string): Promise<Notice> {
    return noticeOf((await this.read(id)).value);
  }

  /** With a `cause`, returns the open notice of that cause if there is one already. */
  create({ state = 'active', ...text }: NewNotice, cause?: string): Promise<Notice> {
    return untilWon(async () => {
      const [highest] = await this.find(ANY, 1);
      if (!highest) await this.setUp();
      const open = await this.find(OPEN, MAX_LISTED);
      const same = cause === undefined ? undefined : open.find((it) => it.cause === cause);
      if (same) return noticeOf(same);
      if (open.length >= MAX_OPEN_NOTICES) {
        throw new NamedError(
          'NoticeLimitError',
          `${open.length} notices are open; close some first`,
        );
      }

      const number = (highest?.number ?? 0) + 1;
      const createdAt = new Date().toISOString();
      const notice = {
        id: idOf(number),
        state,
        ...BLANK,
        ...given(text),
        synopsis: text.synopsis,
        createdAt,
        cause,
      };
      return this.write({ ...notice, number, format: NOTICE_TABLE.recordVersion }, null);
    });
  }

  change(id: string, changes: NoticeChanges): Promise<Notice> {
    return untilWon(async () => {
      const { value, etag } = await this.read(id);
      const next = { ...value, ...given(changes) };
      next.closedAt =
        next.state === 'closed' ? (value.closedAt ?? new Date().toISOString()) : undefined;
      return this.write(next, etag);
    });
  }

  /** Closes whatever `cause` opened, and returns that. */
  async closeFor(cause: string): Promise<Notice[]> {
    const open = (await this.find(OPEN, MAX_LISTED)).filter((notice) => notice.cause === cause);
    return Promise.all(open.map(({ id }) => this.change(id, { state: 'closed' })));
  }

  private async read(id: string) {
    const [, digits] = /^(?:nto-)?(\d{1,9})$/i.exec(id) ?? [];
    const found =
      digits &&
      (await this.moray
        .lookup<NoticeRecord>(NOTICE_TABLE.name, idOf(Number(digits)))
        .catch(ifNoTable));
    if (!found) throw new NamedError('NoSuchNoticeError', `there is no notice ${id}`);
    checkRecord(found.value);
    return found;
  }

  private async find(filter: string, limit: number): Promise<NoticeRecord[]> {
    const options = {
      sort: { attribute: 'number', order: 'DESC' },
      limit,
      no_count: true,
    } as const;
    const found = await this.moray
      .findObjects<NoticeRecord>(NOTICE_TABLE.name, filter, options)
      .catch(ifNoTable);
    return (found ?? []).map(({ value }) => checkRecord(value));
  }

  private async write(record: NoticeRecord, etag: string | null): Promise<Notice> {
    await this.moray.putObject(NOTICE_TABLE.name, record.id, record, { etag });
    return noticeOf(record);
  }
}

async function untilWon<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt();
    } catch (error) {
      if (attempts === MAX_ATTEMPTS || !isMorayError(error, 'EtagConflictError')) throw error;
    }
  }
}

function idOf(number: number): string {
  return `NTO-${String(number).padStart(3, '0')}`;
}

/** A field that is present and undefined must not blank what it is spread over. */
function given<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}

function checkRecord(record: NoticeRecord): NoticeRecord {
  checkFormat(`notice ${record.id}`, record.format, NOTICE_TABLE.recordVersion);
  return record;
}

function noticeOf({ format, number, ...notice }: NoticeRecord): Notice {
  return notice;
}

function ifNoTable(error: unknown): undefined {
  if (!isMorayError(error, 'BucketNotFoundError')) throw error;
}
