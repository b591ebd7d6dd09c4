/** A value is the number of the write that made it. A name that holds nothing has `ABSENT`. */
export type Value = number;
export const ABSENT = 0;

/** What a call did to one name, or may have. */
export type Effect =
  | { kind: 'read'; value: Value }
  /** It saw anything but `value`: a condition failed. */
  | { kind: 'mismatch'; value: Value }
  /** It stored one of `values`, provided that the name held `expected`, or anything but `unless`. */
  | { kind: 'write'; values: Value[]; expected?: Value; unless?: Value };

/** A call that got no answer has not ended: it may take effect at any later time, or never. */
export type Call = Effect & { start: number; end: number };

export const isAnswered = ({ end }: Call) => end < Infinity;

/** What the clients saw, by name. */
export class History {
  readonly byName = new Map<string, Call[]>();
  /** What is wrong on its face, such as bytes that nobody wrote. */
  readonly violations: string[] = [];
  readonly counts = { answered: 0, unknown: 0, failed: 0 };

  add(name: string, call: Call) {
    if (!this.byName.get(name)?.push(call)) this.byName.set(name, [call]);
  }
}
