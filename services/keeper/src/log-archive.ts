import { hourOf, type Segment } from '@mobula/runtime';
import { DAY_MS, isStoreError, type Operation, type Owner, Path, type Store } from '@mobula/store';

const TOP = ['stor', 'logs'];
/** Says which segment an object holds. */
const SEGMENT_HEADER = 'm-log-segment';
/** Marks an entry as ours by naming its place, since a link or a copy takes the headers along. */
const PLACE_HEADER = 'm-log-place';
const COPIES = 2;
const PAGE_SIZE = 256;
/** `SERVICE/YYYY/MM/DD/HH`. */
const DEPTH_OF_HOURS = 5;

/** The tree `/OPERATOR/stor/logs/SERVICE/YYYY/MM/DD/HH/INSTANCE.log`. Times are in UTC. */
export class LogArchive {
  constructor(
    private readonly store: Store,
    private readonly owner: Owner,
    private readonly operation: Operation,
  ) {}

  /** Never replaces anything, and does nothing for a segment that is there already. */
  async add(segment: Segment, body: () => AsyncIterable<Buffer>): Promise<void> {
    const { service, instance, id, size, writtenAt } = segment;
    const [year = '', month = '', day = '', hour = '', ...rest] = new Date(id)
      .toISOString()
      .split(/\D/);
    const directory = [service, year, month, day, hour];
    await this.makeDirectories(directory);

    const mark = `${id}-${size}-${Math.floor(writtenAt)}`;
    const stem = id === hourOf(id) ? instance : `${instance}_${rest.join('')}`;
    // An instance that has lost its directory begins the same hour again.
    for (const name of [`${stem}.log`, `${stem}_${mark}.log`]) {
      const place = [...directory, name];
      const found = await this.store.directories.find(this.pathOf(place), this.operation);
      if (found?.headers[SEGMENT_HEADER] === mark) return;
      if (!found) return this.put(place, mark, size, body);
    }
    throw new Error(`other objects have the names for ${stem}.log in ${directory.join('/')}`);
  }

  /** Deletes the segments of the days that ended before a time. What others have put there stays. */
  deleteBefore(timeMs: number, pace: () => Promise<void>): Promise<void> {
    const firstKept = new Date(Math.max(0, timeMs - (timeMs % DAY_MS))).toISOString().slice(0, 10);
    return this.expire([], firstKept.split('-'), pace);
  }

  private async put(
    segments: string[],
    mark: string,
    size: number,
    body: () => AsyncIterable<Buffer>,
  ): Promise<void> {
    const { objects, directories, upkeep } = this.store;
    const path = this.pathOf(segments);
    const headers = { [SEGMENT_HEADER]: mark, [PLACE_HEADER]: segments.join('/') };
    const copies = Math.max(1, Math.min(COPIES, upkeep.nodes.listed.length));
    await objects.put(
      directories.name(path),
      { body, size, maxSize: size, copies, md5: undefined },
      (current) => {
        if (current) throw new Error(`${path.toString()} has just been written by another`);
        return { headers, roles: [], contentType: 'text/plain' };
      },
      this.operation,
    );
  }

  private async makeDirectories(segments: string[]): Promise<void> {
    const { directories } = this.store;
    if ((await directories.find(this.pathOf(segments), this.operation))?.type === 'directory')
      return;
    if (segments.length > 0) await this.makeDirectories(segments.slice(0, -1));
    const path = this.pathOf(segments);
    const headers = { [PLACE_HEADER]: segments.join('/') };
    await directories.make(
      path,
      (current) => {
        if (current?.type === 'object') throw new Error(`${path.toString()} is not a directory`);
        return current ?? { headers, roles: [] };
      },
      this.operation,
    );
  }

  private async expire(
    directory: string[],
    firstKept: string[],
    pace: () => Promise<void>,
  ): Promise<void> {
    for await (const { name, type } of this.entriesOf(directory)) {
      await pace();
      const segments = [...directory, name];
      if (type === 'object') {
        if (directory.length === DEPTH_OF_HOURS) await this.delete(segments);
        continue;
      }
      const date = segments.slice(1, 4);
      const [begins, kept] = [date.join('-'), firstKept.slice(0, date.length).join('-')];
      const isOld = begins < kept;
      const mayHoldOld = isOld || (begins === kept && date.length < firstKept.length);
      if (!mayHoldOld || !/^[\d-]*$/.test(begins) || segments.length > DEPTH_OF_HOURS) continue;
      await this.expire(segments, firstKept, pace);
      if (isOld) await this.delete(segments);
    }
  }

  private async delete(segments: string[]): Promise<void> {
    const { directories } = this.store;
    const foreign = new Error('another has put it there');
    await directories
      .delete(
        this.pathOf(segments),
        ({ headers }) => {
          if (headers[PLACE_HEADER] !== segments.join('/')) throw foreign;
        },
        this.operation,
      )
      .catch((error: unknown) => {
        if (error !== foreign && !isStoreError(error, 'NoSuchPath', 'DirectoryNotEmpty'))
          throw error;
      });
  }

  private async *entriesOf(directory: string[]) {
    const query = { sortBy: 'name', descending: false, type: undefined, limit: PAGE_SIZE } as const;
    for (let from: string | undefined; ;) {
      const { entries } = await this.store.directories.list(
        this.pathOf(directory),
        { ...query, from },
        this.operation,
      );
      yield* entries.filter(({ name }) => name !== from);
      if (entries.length < PAGE_SIZE) return;
      from = entries.at(-1)?.name;
    }
  }

  private pathOf(segments: string[]): Path {
    return Path.parse(this.owner, [...TOP, ...segments].join('/'));
  }
}
