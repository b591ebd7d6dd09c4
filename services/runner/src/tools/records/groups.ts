import { detached } from './lines.ts';
import { Summary, type Statistic } from './statistics.ts';

const MAX_GROUPS = 2_000_000;

/** What becomes of a column: it is part of the key, is ignored, or is summed up. */
export type Role = 'key' | 'nop' | Statistic[];

/** By column, from 0: a key's text, a summary, or a gap for a column that is ignored. */
export type Group = (string | Summary | undefined)[];

/** Rows of raw fields, gathered by their key columns. */
export class Groups {
  readonly #roleOf: (column: number) => Role;
  readonly #maxGroups: number;
  readonly #groups = new Map<string, Group>();
  /** The numbers of the row in hand. */
  readonly #values: number[] = [];

  constructor(roleOf: (column: number) => Role, maxGroups = MAX_GROUPS) {
    this.#roleOf = roleOf;
    this.#maxGroups = maxGroups;
  }

  /** Takes a row whole, or else not at all and returns the column that should have been a number. */
  add(fields: string[]): number | undefined {
    let key: string | undefined;
    for (const [column, field] of fields.entries()) {
      const role = this.#roleOf(column);
      // No field holds a line feed, so different keys cannot run together.
      if (role === 'key') key = key === undefined ? field : `${key}\n${field}`;
      else if (role !== 'nop' && isNaN((this.#values[column] = parseFloat(field)))) return column;
    }

    const group = this.#groups.get(key ?? '') ?? this.#begin(key ?? '', fields.length);
    for (const [column, field] of fields.entries()) {
      const role = this.#roleOf(column);
      if (role === 'nop') continue;
      const cell = (group[column] ??= role === 'key' ? detached(field) : new Summary());
      if (cell instanceof Summary) cell.add(this.#values[column] ?? NaN);
    }
    return undefined;
  }

  /** Manta's order: keys that are whole numbers, rising, and then the rest as they first came. */
  *[Symbol.iterator](): Generator<Group> {
    const isNumber = (key: string) => /^(0|[1-9]\d{0,8})$/.test(key);
    const numbers = [...this.#groups.keys()].filter(isNumber).map(Number);
    for (const key of numbers.sort((a, b) => a - b)) yield this.#groups.get(String(key)) ?? [];
    for (const [key, group] of this.#groups) if (!isNumber(key)) yield group;
  }

  #begin(key: string, columns: number): Group {
    if (this.#groups.size >= this.#maxGroups) {
      throw new Error(
        `there are over ${this.#maxGroups} keys; divide them among reducers with msplit`,
      );
    }
    const group: Group = Array<undefined>(columns);
    this.#groups.set(detached(key), group);
    return group;
  }
}
