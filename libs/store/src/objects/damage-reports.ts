import { LRUCache } from 'lru-cache';
import type { Extent } from '../blobs/content.ts';
import type { Keyed, Metadata } from '../metadata/metadata.ts';
import { Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';

/** A process reports one blob once in this long, however often it is read. */
const QUIET_MS = 3000;
const MAX_REMEMBERED = 1000;
const PAGE_SIZE = 64;
const FIRST_RETRY_MS = 1000;
/** With pauses that double, this keeps trying for a day and a half. */
const MAX_ATTEMPTS = 17;

/** A blob of which some copy seemed bad. It is only a hint, which repair checks for itself. */
export interface DamageReport {
  extent: Extent;
  attempts: number;
}

/** Keyed by `<time due>/<blob id>`. */
export const DAMAGE_REPORTS = new Table<DamageReport>('manta_repair_queue', 'key');

export class DamageReports {
  private readonly recent = new LRUCache<string, true>({ max: MAX_REMEMBERED, ttl: QUIET_MS });

  constructor(private readonly metadata: Metadata) {}

  /** Neither waits nor fails: the scrub finds whatever goes unreported. */
  mention(extent: Extent, operation: Operation): void {
    if (this.recent.has(extent.blobId)) return;
    this.recent.set(extent.blobId, true);
    this.file({ extent, attempts: 0 }, operation).catch(() => undefined);
  }

  async file({ extent, attempts }: DamageReport, operation: Operation): Promise<void> {
    const dueAt = new Date(Date.now() + FIRST_RETRY_MS * (2 ** attempts - 1));
    const row = DAMAGE_REPORTS.row(`${dueAt.toISOString()}/${extent.blobId}`);
    await this.metadata.commit([row.put({ extent, attempts }, null)], operation);
  }

  /** The first few whose time has come. */
  async due(operation: Operation): Promise<Keyed<DamageReport>[]> {
    const now = new Date().toISOString();
    return (await this.next(operation)).filter(({ key }) => key < now);
  }

  /** The first few, due or not. */
  async next(operation: Operation): Promise<Keyed<DamageReport>[]> {
    const page = await this.metadata.scan(
      DAMAGE_REPORTS,
      { prefix: '', limit: PAGE_SIZE },
      operation,
    );
    return page.filter((row) => 'key' in row);
  }

  /** Takes a report off the queue. One that is not settled comes up again later. */
  async close(
    { key, etag, value: { extent, attempts } }: Keyed<DamageReport>,
    isSettled: boolean,
    operation: Operation,
  ): Promise<void> {
    if (!isSettled && attempts < MAX_ATTEMPTS) {
      await this.file({ extent, attempts: attempts + 1 }, operation);
    }
    await this.metadata.commit([DAMAGE_REPORTS.row(key).delete(etag)], operation);
  }
}
