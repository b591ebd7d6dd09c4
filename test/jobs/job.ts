import type { MantaHttp } from '../clients/manta-http.ts';
import { waitFor } from '../harness/conditions.ts';

export type Phase = string | object;

/** One job, over bare HTTP. */
export class Job {
  readonly id: string;

  constructor(
    private readonly manta: MantaHttp,
    readonly path: string,
  ) {
    this.id = path.split('/').at(-1)!;
  }

  /** A phase that is only a command is a map phase. */
  static async create(manta: MantaHttp, phases: Phase[], name?: string) {
    const spelled = phases.map((phase) => (typeof phase === 'string' ? { exec: phase } : phase));
    const reply = await manta.post(`/${manta.login}/jobs`, { name, phases: spelled });
    if (reply.status !== 201) throw new Error(reply.text);
    return new Job(manta, reply.headers.location!);
  }

  static async start(manta: MantaHttp, phases: Phase[], inputs: string[] = []) {
    const job = await Job.create(manta, phases);
    const reply = await job.add(inputs, '?end=true');
    if (reply.status !== 204) throw new Error(reply.text);
    return job;
  }

  static async run(manta: MantaHttp, phases: Phase[], inputs?: string[]) {
    return (await Job.start(manta, phases, inputs)).result();
  }

  /** The same job, as another client sees it. */
  through(manta: MantaHttp) {
    return new Job(manta, this.path);
  }

  add(inputs: string[], query = '') {
    const headers = { 'content-type': 'text/plain' };
    return this.manta.send('POST', `${this.path}/live/in${query}`, headers, inputs.join('\n'));
  }

  post(route: 'in/end' | 'cancel') {
    return this.manta.post(`${this.path}/live/${route}`);
  }

  get(route: string) {
    return this.manta.get(`${this.path}/live/${route}`);
  }

  async status() {
    return (await this.get('status')).json;
  }

  async list(report: 'in' | 'out' | 'fail') {
    return (await this.get(report)).text.split('\n').filter(Boolean);
  }

  untilDone(timeoutMs?: number) {
    return waitFor(async () => {
      const status = await this.status();
      return status.state === 'done' && status;
    }, timeoutMs);
  }

  /** `texts` are the outputs' contents, sorted. */
  async result() {
    const { stats } = await this.untilDone();
    const outputs = await this.list('out');
    const texts = await Promise.all(outputs.map((path) => this.read(path)));
    return {
      job: this,
      stats,
      outputs,
      texts: texts.sort(),
      errors: (await this.get('err')).lines,
    };
  }

  async read(path: string) {
    return (await this.manta.get(encode(path))).text;
  }

  /** Every object under the job's `stor`. */
  async stored(directory = `${this.path}/stor`): Promise<string[]> {
    const { lines } = await this.manta.get(`${encode(directory)}?limit=1024`);
    const found = lines.map(({ name, type }) => {
      const path = `${directory}/${name}`;
      return type === 'directory' ? this.stored(path) : Promise.resolve([path]);
    });
    return (await Promise.all(found)).flat();
  }
}

export const encode = (path: string) => path.split('/').map(encodeURIComponent).join('/');

/** A phase of one reducer, which runs even without input. */
export const reduce = (exec: string, more: object = {}) => ({ type: 'reduce', exec, ...more });

/** Stores each text, and returns the paths. */
export function putAll(manta: MantaHttp, stem: string, texts: (string | Buffer)[]) {
  return Promise.all(
    texts.map(async (text, index) => {
      const path = `${manta.stor}/${stem}-${index}`;
      const reply = await manta.put(encode(path), text);
      if (reply.status !== 204) throw new Error(reply.text);
      return path;
    }),
  );
}

/** Lets a test hold tasks at one point, and see that they have got there. */
export class Gate {
  private readonly directory: string;

  private constructor(
    private readonly manta: MantaHttp,
    name: string,
  ) {
    this.directory = `${manta.stor}/${name}`;
  }

  static async create(manta: MantaHttp, name: string) {
    const gate = new Gate(manta, name);
    await manta.mkdir(gate.directory);
    return gate;
  }

  /** For a task's script. */
  get wait() {
    const url = `$MANTA_URL${this.directory}`;
    const arrive = `curl -sf -X PUT -d '' ${url}/$SRANDOM`;
    return `until ${arrive}; do sleep 0.2; done; until curl -sf ${url}.open; do sleep 0.2; done`;
  }

  untilReachedBy(tasks: number) {
    return waitFor(async () => (await this.manta.get(this.directory)).names.length >= tasks);
  }

  open() {
    return this.manta.put(`${this.directory}.open`, '');
  }
}
