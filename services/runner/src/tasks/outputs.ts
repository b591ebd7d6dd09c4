import { type Output, reducersOf } from '@mobula/jobs';
import { MIB } from '../config.ts';
import type { Assignment } from './assignment.ts';

/** All of a task's outputs are handed on in one commit, which must fit in one call to Moray. */
const MAX_OUTPUTS = 10_000;
const MAX_NAME_BYTES = 8 * MIB;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** What one attempt has produced. Passing a limit kills it. */
export class Outputs {
  readonly list: Output[] = [];
  /** It passed on something of the job's own by reference, perhaps the very thing that it was given. */
  refersToJob = false;
  private bytes = 0;
  private nameBytes = 0;

  constructor(private readonly assignment: Assignment) {}

  /** How many reducers there are to choose from; 0 if a choice would mean nothing. */
  get reducers(): number {
    const { job, attempt } = this.assignment;
    return reducersOf(job.phases[attempt.value.phase + 1]);
  }

  /** Counts bytes of stdout or of an upload. */
  meter(bytes: number): void {
    const { maxOutputMiB } = this.assignment.workshop.settings;
    this.bytes += bytes;
    if (this.bytes <= maxOutputMiB * MIB) return;
    this.assignment.kill(`the task's output passed its limit of ${maxOutputMiB} MiB`);
  }

  /** An object that the attempt has stored. Only one whose name was made up is ever deleted. */
  addStored(path: string, etag: string | undefined, reducer?: number): void {
    const { outputBase } = this.assignment;
    const isMadeUp = path.startsWith(outputBase) && UUID.test(path.slice(outputBase.length));
    this.add({ path, reducer, disposable: isMadeUp ? etag : undefined });
  }

  addReference(path: string, reducer: number | undefined): void {
    this.refersToJob ||= path.includes(this.assignment.job.id);
    this.add({ path, reducer });
  }

  /** As the next phase gets them. What may be read twice there must outlive its first reader. */
  forNextPhase(): Output[] {
    const isUnique = new Set(this.list.map(({ path }) => path)).size === this.list.length;
    if (isUnique && !this.refersToJob) return this.list;
    return this.list.map((output) => ({ ...output, disposable: undefined }));
  }

  private add(output: Output): void {
    const origin = this.assignment.input?.origin;
    this.nameBytes += Buffer.byteLength(JSON.stringify([output.path, origin]));
    if (this.list.length === MAX_OUTPUTS || this.nameBytes > MAX_NAME_BYTES) {
      const limit = `${MAX_OUTPUTS} outputs, with ${MAX_NAME_BYTES / MIB} MiB of names`;
      this.assignment.kill(`a task may have at most ${limit}`);
    } else {
      this.list.push({ ...output, origin });
    }
  }
}
