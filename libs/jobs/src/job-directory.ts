import {
  isStoreError,
  type Operation,
  type Owner,
  type Path,
  type Store,
  type StoredObject,
  StoreError,
} from '@mobula/store';
import { Readable } from 'node:stream';
import { type Job, pathInJob, type Progress, statusOf } from './job.ts';
import { type Input, type Ledger, REPORTS } from './ledger.ts';

export interface Contents {
  body: () => AsyncIterable<Buffer>;
  size: number | undefined;
  contentType: string;
}

/**
 * What the system itself stores under `/:login/jobs/:id`. The right to do so was checked when the job
 * was created. The owner's quota still counts.
 */
export class JobDirectory {
  constructor(
    private readonly store: Store,
    private readonly job: Job,
    private readonly owner: Owner,
    private readonly operation: Operation,
  ) {}

  path(rest = ''): Path {
    return pathInJob(this.owner, this.job.id, rest);
  }

  /** `text` is a whole path, which must lie in here. */
  parse(text: string): Path {
    const prefix = `${this.path().toString()}/`;
    if (text.startsWith(prefix)) return this.path(text.slice(prefix.length));
    throw new RangeError(`${text} lies outside ${prefix}`);
  }

  async create(): Promise<void> {
    await this.makeDirectory(this.path());
    await Promise.all(['live', 'stor'].map((name) => this.makeDirectory(this.path(name))));
  }

  async put(path: Path, { body, size, contentType }: Contents): Promise<StoredObject> {
    const { objects, directories } = this.store;
    const { copies, roles } = this.job;
    const upload = { body, size, maxSize: size ?? Number.MAX_SAFE_INTEGER, copies, md5: undefined };
    const admit = () => ({ headers: {}, roles, contentType });
    return this.withParents(path, () =>
      objects.put(directories.name(path), upload, admit, this.operation),
    );
  }

  /** For an object that a task is about to write. */
  async makeParents({ parent }: Path): Promise<void> {
    if (parent) await this.withParents(parent, () => this.makeDirectory(parent));
  }

  /** Deletes an intermediate object, unless something else has taken its place. */
  async discard({ path: text, disposable }: Input): Promise<void> {
    try {
      await this.store.directories.delete(
        this.parse(text),
        (current) => {
          if (current.type === 'object' && current.etag === disposable) return;
          throw new StoreError('NoSuchPath', `${text} has been replaced`);
        },
        this.operation,
      );
    } catch (error) {
      if (!isStoreError(error, 'NoSuchPath')) throw error;
    }
  }

  /** `job.json` comes last, so whoever finds it finds the rest. Returns the time that it states. */
  async archive(ledger: Ledger, progress: Progress): Promise<number> {
    const { job, operation } = this;
    for (const report of REPORTS) {
      const body = () => ledger.render(job.id, report, operation);
      const contentType = report === 'err' ? 'application/x-json-stream' : 'text/plain';
      await this.put(this.path(`${report}.txt`), { body, size: undefined, contentType });
    }
    const archivedAt = Date.now();
    const status = `${JSON.stringify(statusOf(job, { ...progress, archivedAt }), null, 2)}\n`;
    await this.put(this.path('job.json'), contentsOf(Buffer.from(status), 'application/json'));
    return archivedAt;
  }

  /** Never makes the job's own directory again, once its owner has removed it. */
  private async withParents<Result>(path: Path, write: () => Promise<Result>): Promise<Result> {
    try {
      return await write();
    } catch (error) {
      const isBelowJob = path.segments.length > this.path().segments.length + 1;
      if (!isStoreError(error, 'NoSuchDirectory') || !isBelowJob) throw error;
      await this.makeParents(path);
      return write();
    }
  }

  private makeDirectory(path: Path): Promise<void> {
    return this.store.directories.make(
      path,
      (current) => {
        if (current?.type !== 'object') return current ?? { headers: {}, roles: this.job.roles };
        throw new StoreError('ParentNotDirectory', `${path.toString()} is not a directory`);
      },
      this.operation,
    );
  }
}

export function contentsOf(bytes: Buffer, contentType: string): Contents {
  return { body: () => Readable.from([bytes]), size: bytes.length, contentType };
}
