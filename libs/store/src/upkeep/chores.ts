import type { Metadata } from '../metadata/metadata.ts';
import { Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';

/** How one kind of background work stands. Times are epoch milliseconds. */
export interface ChoreRecord<Progress = unknown, Result = unknown> {
  /** The keeper that is at it. A lease only saves effort: the work must be safe if it is done twice. */
  lease?: { holder: string; until: number };
  /** Someone wants a pass that begins after they asked. */
  isRequested?: boolean;
  /** The pass under way, and where another keeper would take it up. */
  pass?: { startedAt: number; wasRequested?: boolean; progress?: Progress; error?: string };
  /** The last pass that came to its end. */
  last?: { startedAt: number; finishedAt: number; result: Result };
}

export const CHORES = new Table<ChoreRecord>('manta_chores', 'whole');

export class Chores {
  constructor(private readonly metadata: Metadata) {}

  async readAll(operation: Operation): Promise<Map<string, ChoreRecord>> {
    const records = await this.metadata.readAll(CHORES, '', operation);
    return new Map(records.map(({ key, value }) => [key, value]));
  }

  async read(name: string, operation: Operation): Promise<ChoreRecord> {
    return (await this.metadata.read(CHORES.row(name), operation))?.value ?? {};
  }

  /** `change` returns the fields to replace, or nothing to leave the record be. Gives the new one. */
  update(
    name: string,
    change: (record: ChoreRecord) => ChoreRecord | undefined,
    operation: Operation,
  ): Promise<ChoreRecord | undefined> {
    const row = CHORES.row(name);
    return this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      const changes = change(found?.value ?? {});
      const result = changes && { ...found?.value, ...changes };
      return { steps: result ? [row.put(result, found?.etag ?? null)] : [], result };
    });
  }

  async request(name: string, operation: Operation): Promise<void> {
    await this.update(name, () => ({ isRequested: true }), operation);
  }
}
