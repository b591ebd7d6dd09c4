/** The lists that a job builds up: its inputs, outputs and errors, and what each reducer is to read. */
import { type Keyed, type Metadata, type Operation, type Step, Table } from '@mobula/store';
import { randomBytes } from 'node:crypto';

/** A list is stored in rows of so many items, and read so many rows at a time. */
const ITEMS_PER_ROW = 100;
const ROWS_PER_PAGE = 32;

/** An object on its way to a task. */
export interface Input {
  path: string;
  /** The job's input that it stems from. A reduce phase ends that line. */
  origin?: string;
  /** The job itself wrote and named it, with this etag, so it is deleted once it has been used. */
  disposable?: string;
}

export type ErrorCode =
  | 'AuthorizationError'
  | 'InternalError'
  | 'InvalidArgumentError'
  | 'ResourceNotFoundError'
  | 'ServiceUnavailableError'
  | 'TaskInitError'
  | 'TaskKilledError'
  | 'UserTaskError';

/** As the API shows it. */
export interface ErrorRecord {
  phase: number;
  what: string;
  code: ErrorCode;
  message: string;
  input?: string;
  p0input?: string;
  stderr?: string;
}

interface Lists {
  in: string;
  out: string;
  err: ErrorRecord;
  [feed: `feed-${number}-${number}`]: Input;
}

/** Keyed `<job>/<list>.<serial>`. */
export const LEDGER = new Table<{ items: unknown[] }>('manta_job_ledger', 'parent');

export const REPORTS = ['in', 'out', 'fail', 'err'] as const;
export type Report = (typeof REPORTS)[number];

export function feedOf(phase: number, reducer: number): `feed-${number}-${number}` {
  return `feed-${phase}-${reducer}`;
}

const THIS_PROCESS = randomBytes(6).toString('hex');
let lastMicros = 0;

/** Unique, and in the order of time. */
export function newSerial(): string {
  lastMicros = Math.max(lastMicros + 1, Date.now() * 1000);
  return `${lastMicros.toString(16).padStart(14, '0')}${THIS_PROCESS}`;
}

/** With a `serial` of the caller's, a second try fails its commit rather than add the items again. */
export function append<List extends keyof Lists>(
  id: string,
  list: List,
  items: Lists[List][],
  serial = newSerial(),
): Step[] {
  return Array.from({ length: Math.ceil(items.length / ITEMS_PER_ROW) }, (_, row) => {
    const key = `${id}/${list}.${serial}-${String(row).padStart(3, '0')}`;
    const slice = items.slice(row * ITEMS_PER_ROW, (row + 1) * ITEMS_PER_ROW);
    return LEDGER.row(key).put({ items: slice }, null);
  });
}

export class Ledger {
  constructor(private readonly metadata: Metadata) {}

  /** A page at a time. `attempt` may repeat the read of one that fails. */
  async *read<List extends keyof Lists>(
    id: string,
    list: List,
    operation: Operation,
    attempt = <Page>(readPage: () => Promise<Page>) => readPage(),
  ): AsyncGenerator<Lists[List][]> {
    const range = { prefix: `${id}/${list}.`, limit: ROWS_PER_PAGE, hashkey: id };
    for (let after: string | undefined; ;) {
      const page = await attempt(() => this.metadata.scan(LEDGER, { ...range, after }, operation));
      const rows = page as Keyed<{ items: Lists[List][] }>[];
      yield rows.flatMap(({ value }) => value.items);
      if (rows.length < ROWS_PER_PAGE) return;
      after = rows.at(-1)?.key;
    }
  }

  /** A report as users get it, live or in the archive: an item on each line. */
  async *render(id: string, report: Report, operation: Operation): AsyncGenerator<Buffer> {
    for await (const items of this.read(id, report === 'fail' ? 'err' : report, operation)) {
      const lines = items.flatMap((item) => {
        if (typeof item === 'string') return item;
        return report === 'err' ? JSON.stringify(item) : (item.p0input ?? item.input ?? []);
      });
      if (lines.length > 0) yield Buffer.from(`${lines.join('\n')}\n`);
    }
  }
}
