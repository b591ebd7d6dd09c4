/*
 * Clients that work on a few names at a time, so that they collide, and record what they see. A group
 * of names is left alone after some calls, which gives repair and drains cold data to work on.
 */
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ABSENT, type Effect, History, type Value } from './history.ts';
import { findUnexplained } from './linearizability.ts';
import { Random } from './random.ts';
import type { Space } from './spaces.ts';

const MIX = { put: 22, create: 8, swap: 10, get: 34, delete: 10, link: 10, list: 6 };
/** Links go from the first two to the others, so that what an unanswered one may have copied is known. */
const [SOURCES, OTHERS] = [
  ['a', 'b'],
  ['c', 'd', 'e'],
];
const CALLS_PER_GROUP = 300;
const SIZES = [8, 100, 100, 4096, 4096, 4096, 65_536, 65_537, 200_000];
const PAUSE_AFTER_FAILURE_MS = 60;
const NOISE = Buffer.concat(
  Array.from({ length: 8192 }, (_, i) => createHash('sha512').update(`${i}`).digest()),
);

/** A folder or a bucket, and the way to it. */
export interface Place {
  space: Space;
  container: string;
}

interface Group extends Place {
  prefix: string;
  calls: number;
  /** The last thing that anyone read of each name, for a conditional write to ask for. */
  lastSeen: Map<string, { value: Value; tag: string }>;
  /** Every value that anyone has tried to put under each name. */
  offered: Map<string, Value[]>;
}

/** Begins with its own number, so that a reader can tell what it should be. */
function bytesOf(value: Value) {
  const start = (value * 7919) % 100_000;
  const bytes = Buffer.from(NOISE.subarray(start, start + SIZES[value % SIZES.length]!));
  bytes.writeUInt32BE(value);
  return bytes;
}

export class Workload {
  readonly history = new History();
  private readonly groups: Group[] = [];
  private readonly active: Group[];
  private readonly byDigest = new Map<string, Value>();
  private lastValue = 0;

  constructor(
    places: Place[],
    private readonly seed: string,
  ) {
    this.active = places.map((place) => this.newGroup(place));
  }

  async run(clients: number, isOver: () => boolean) {
    const client = async (random: Random) => {
      while (!isOver()) await this.step(random);
    };
    await Promise.all(
      Array.from({ length: clients }, (_, i) => client(new Random(`${this.seed} client ${i}`))),
    );
  }

  /** Reads every name that was ever used, and tells which could not be read. */
  async readAll(attempts: number) {
    const unreadable: string[] = [];
    const read = async (group: Group, name: string) => {
      for (let attempt = 0; attempt < attempts; attempt++) if (await this.get(group, name)) return;
      unreadable.push(name);
    };
    for (const group of this.groups)
      await Promise.all(namesOf(group).map((name) => read(group, name)));
    return unreadable;
  }

  /** Everything in the history that a correct store would not have done. */
  violations() {
    const unexplained = [...this.history.byName].flatMap(([name, calls]) => {
      const call = findUnexplained(calls);
      return call ? `${name} is not linearizable at ${JSON.stringify(call)}` : [];
    });
    return [...this.history.violations, ...unexplained];
  }

  private newGroup({ space, container }: Place): Group {
    const prefix = `${container}/${String(this.groups.length).padStart(6, '0')}-`;
    const offered = new Map([...SOURCES, ...OTHERS].map((letter) => [prefix + letter, []]));
    this.groups.push({ space, container, prefix, calls: 0, lastSeen: new Map(), offered });
    return this.groups.at(-1)!;
  }

  private async step(random: Random) {
    const index = random.below(this.active.length);
    if (this.active[index]!.calls++ >= CALLS_PER_GROUP)
      this.active[index] = this.newGroup(this.active[index]!);
    const group = this.active[index]!;
    const name = random.pick(namesOf(group));
    const [source, target] = [SOURCES, OTHERS].map(
      (letters) => group.prefix + random.pick(letters),
    );
    await {
      put: () => this.put(group, name),
      create: () => this.put(group, name, { value: ABSENT, tag: null }),
      swap: () => this.put(group, name, group.lastSeen.get(name)),
      get: () => this.get(group, name),
      delete: () => this.delete(group, name),
      link: () => this.link(group, target!, source!),
      list: () => this.list(group),
    }[random.weighted(MIX)]();
  }

  /** Makes a call, and records its effects by name: those that it reports, or else the `possible` one. */
  private async record(call: () => Promise<[string, Effect][]>, possible?: [string, Effect]) {
    const { history } = this;
    const start = performance.now();
    try {
      const effects = await call();
      const end = performance.now();
      for (const [name, effect] of effects) history.add(name, { ...effect, start, end });
      history.counts.answered++;
      return true;
    } catch (error) {
      const { code, isUnexpected, message } = error as Error & {
        code?: string;
        isUnexpected?: boolean;
      };
      if (isUnexpected) history.violations.push(`an unexpected reply to ${message}`);
      const wasSent = possible && code !== 'ECONNREFUSED';
      if (wasSent) history.add(possible[0], { ...possible[1], start, end: Infinity });
      history.counts[wasSent ? 'unknown' : 'failed']++;
      await sleep(PAUSE_AFTER_FAILURE_MS);
      return false;
    }
  }

  private put(
    { space, offered }: Group,
    name: string,
    condition?: { value: Value; tag: string | null },
  ) {
    const value = ++this.lastValue;
    const bytes = bytesOf(value);
    const md5 = createHash('md5').update(bytes).digest();
    this.byDigest.set(md5.toString('hex'), value);
    this.byDigest.set(`${createHash('md5').update(md5).digest('hex')}-1`, value);
    offered.get(name)!.push(value);

    const write: Effect = { kind: 'write', values: [value], expected: condition?.value };
    return this.record(async () => {
      if ((await space.put(name, { value, bytes }, condition?.tag)) === 'stored')
        return [[name, write]];
      if (!condition) this.history.violations.push(`a plain write to ${name} was refused`);
      return [[name, { kind: 'mismatch', value: condition?.value ?? NaN }]];
    }, [name, write]);
  }

  private get({ space, lastSeen }: Group, name: string) {
    return this.record(async () => {
      const found = await space.get(name);
      if (!found) return [[name, { kind: 'read', value: ABSENT }]];
      const { bytes, isWhole, tag } = found;
      const value = bytes.length >= 4 ? bytes.readUInt32BE() : undefined;
      const expected = value === undefined ? bytes : bytesOf(value);
      if (
        !bytes.equals(isWhole ? expected : expected.subarray(0, bytes.length)) ||
        (isWhole && !value)
      ) {
        this.history.violations.push(`a corrupt read of ${name}`);
      }
      if (!isWhole || !value) throw new Error('the body broke off');
      lastSeen.set(name, { value, tag });
      return [[name, { kind: 'read', value }]];
    });
  }

  private delete({ space }: Group, name: string) {
    const write: Effect = { kind: 'write', values: [ABSENT] };
    return this.record(async () => {
      const existed = await space.delete(name);
      if (existed === false) return [[name, { kind: 'read', value: ABSENT }]];
      return [[name, existed ? { ...write, unless: ABSENT } : write]];
    }, [name, write]);
  }

  /** A link reads one name and then writes another. */
  private link({ space, offered }: Group, name: string, source: string) {
    const anyOffered: Effect = { kind: 'write', values: offered.get(source)! };
    return this.record(async () => {
      const linked = await space.link(name, source);
      if (linked === false) return [[source, { kind: 'read', value: ABSENT }]];
      if (linked === true) {
        return [
          [source, { kind: 'mismatch', value: ABSENT }],
          [name, { ...anyOffered, values: [...anyOffered.values] }],
        ];
      }
      const value = this.byDigest.get(linked) ?? NaN;
      return [
        [source, { kind: 'read', value }],
        [name, { kind: 'write', values: [value] }],
      ];
    }, [name, anyOffered]);
  }

  /** A listing is a read of every name in its range, whether it shows it or not. */
  private list(group: Group) {
    return this.record(async () => {
      const entries = await group.space.list(group.prefix);
      const listed = new Map(
        entries.map(({ name, digest }) => [name, this.byDigest.get(digest) ?? NaN]),
      );
      const names = namesOf(group);
      if (
        entries.map(({ name }) => name).join() !== names.filter((name) => listed.has(name)).join()
      ) {
        this.history.violations.push(
          `a listing of ${group.prefix} is out of order, or has a name too many`,
        );
      }
      return names.map((name) => [name, { kind: 'read', value: listed.get(name) ?? ABSENT }]);
    });
  }
}

function namesOf({ offered }: Group) {
  return [...offered.keys()];
}
