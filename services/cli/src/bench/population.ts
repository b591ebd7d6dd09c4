export const ADDRESSINGS = ['lru', 'mru', 'random'] as const;
export type Addressing = (typeof ADDRESSINGS)[number];

/** Each takes four bytes here. */
export const MAX_OBJECTS = 50_000_000;

export interface PopulationState {
  nextId: number;
  /** From the least to the most recently used. */
  stored: number[];
  doubtful: number[];
}

/** The numbers of the objects that a target holds, and which of them to use next. */
export class Population {
  /** How many can be read. */
  size = 0;
  /** How many have ever been taken out. */
  taken = 0;
  private ring = new Uint32Array(1024);
  private first = 0;
  private nextId: number;
  /** After a failed write or delete they may or may not exist, so only the clean-up names them. */
  private readonly doubtful: number[];
  /** Their writes were shed. Trying them again keeps an overload from using up memory. */
  private readonly spare: number[] = [];

  constructor(
    private readonly addressing: Addressing,
    { nextId, stored, doubtful }: PopulationState = { nextId: 0, stored: [], doubtful: [] },
    private readonly random = Math.random,
  ) {
    this.nextId = nextId;
    this.doubtful = doubtful;
    for (const id of stored) this.add(id);
  }

  get full(): boolean {
    return this.size + this.doubtful.length >= MAX_OBJECTS || this.nextId >= 2 ** 32;
  }

  get state(): PopulationState {
    return {
      nextId: this.nextId,
      stored: Array.from({ length: this.size }, (_, index) => this.at(index)),
      doubtful: [...this.doubtful, ...this.spare],
    };
  }

  /** The number for a write, which must come back through `add`, `giveBack` or `doubt`. */
  allot(): number {
    return this.spare.pop() ?? this.nextId++;
  }

  add(id: number): void {
    if (this.size === this.ring.length) {
      const larger = new Uint32Array(this.size * 2);
      larger.set(this.ring.subarray(this.first));
      larger.set(this.ring.subarray(0, this.first), this.size - this.first);
      this.ring = larger;
      this.first = 0;
    }
    this.ring[this.slot(this.size++)] = id;
  }

  giveBack(id: number): void {
    this.spare.push(id);
  }

  doubt(id: number): void {
    this.doubtful.push(id);
  }

  /** The next to read, which becomes the most recently used. There must be one. */
  touch(): number {
    const id = this.remove();
    this.add(id);
    return id;
  }

  /** The next to delete. There must be one. */
  take(): number {
    this.taken++;
    return this.remove();
  }

  /** Takes out anything that may exist. */
  takeAny(): number | undefined {
    return this.size > 0 ? this.take() : (this.doubtful.pop() ?? this.spare.pop());
  }

  private remove(): number {
    const last = --this.size;
    if (this.addressing === 'lru') {
      const id = this.at(0);
      this.first = this.slot(1);
      return id;
    }
    const index = this.addressing === 'mru' ? last : Math.floor(this.random() * (last + 1));
    const id = this.at(index);
    this.ring[this.slot(index)] = this.at(last);
    return id;
  }

  private at(index: number): number {
    return this.ring[this.slot(index)] ?? 0;
  }

  private slot(index: number): number {
    return (this.first + index) & (this.ring.length - 1);
  }
}
