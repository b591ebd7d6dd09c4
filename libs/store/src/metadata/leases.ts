import type { Operation } from '../operation.ts';
import type { Metadata } from './metadata.ts';
import { Table } from './table.ts';

export const LEASES = new Table<{ holder: string; until: number }>('manta_leases', 'key');

/** Divides background work. A lease only saves effort: the work must be safe if it is done twice. */
export class Leases {
  constructor(private readonly metadata: Metadata) {}

  /** Takes or renews a lease, unless another holds it. */
  async take(
    name: string,
    holder: string,
    durationMs: number,
    operation: Operation,
  ): Promise<boolean> {
    const row = LEASES.row(name);
    const found = await this.metadata.read(row, operation);
    if (found && found.value.holder !== holder && found.value.until > Date.now()) return false;
    const lease = { holder, until: Date.now() + durationMs };
    return this.metadata.commit([row.put(lease, found?.etag ?? null)], operation);
  }
}
