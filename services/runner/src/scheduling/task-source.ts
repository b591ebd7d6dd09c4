import { ANYWHERE, type Attempt, type Job, type QueuedTask } from '@mobula/jobs';
import { backgroundOperation } from '@mobula/store';
import type { Company, Presence } from '../presence.ts';
import type { Workshop } from '../workshop.ts';

/** Claimed tasks stay at the head of their queue, so a look must reach past them. */
const PEEK_TASKS = 256;
/** How many it remembers from one look: in order from its own queue, and at random from another's. */
const OWN_CANDIDATES = 128;
const OTHERS_CANDIDATES = 8;
const MAX_QUEUES_PER_LOOK = 8;

/**
 * Finds this runner's tasks in one job. Its own node's queue comes first. From the other queues it takes
 * those tasks of which its node also has a copy, and those whose nodes have no runner.
 */
export class TaskSource {
  /** The keys of the tasks that this runner is claiming or running. */
  private readonly inHand = new Set<string>();
  private candidates: QueuedTask[] = [];
  private looking: Promise<boolean> | undefined;

  constructor(
    private readonly job: Job,
    private readonly workshop: Workshop,
    private readonly presence: Presence,
  ) {}

  /** Claims a task and gives it to `work`. False if there is none for now. */
  async withNext(work: (attempt: Attempt) => Promise<void>): Promise<boolean> {
    const { job, workshop, presence } = this;
    while (true) {
      const task = this.candidates.shift();
      if (!task) {
        this.looking ??= this.look().finally(() => (this.looking = undefined));
        if (await this.looking) continue;
        return false;
      }
      this.inHand.add(task.key);
      try {
        const attempt = await workshop.jobs.tasks.claim(
          job,
          task,
          presence.holder,
          backgroundOperation(),
        );
        if (!attempt) continue;
        await work(attempt);
        return true;
      } finally {
        this.inHand.delete(task.key);
      }
    }
  }

  private async look(): Promise<boolean> {
    const { jobs, settings } = this.workshop;
    const { node } = settings;
    if (node !== undefined) this.candidates = (await this.freeIn(node)).slice(0, OWN_CANDIDATES);
    if (this.candidates.length > 0) return true;

    const queues = await jobs.tasks.queues(this.job.id, backgroundOperation());
    const others = shuffled(queues.filter((queue) => queue !== node && queue !== ANYWHERE));
    if (queues.includes(ANYWHERE)) others.unshift(ANYWHERE);
    for (const queue of others.slice(0, MAX_QUEUES_PER_LOOK)) {
      this.candidates = shuffled(await this.freeIn(queue)).slice(0, OTHERS_CANDIDATES);
      if (this.candidates.length > 0) return true;
    }
    return false;
  }

  private async freeIn(queue: string): Promise<QueuedTask[]> {
    const { tasks } = this.workshop.jobs;
    const head = await tasks.peek(this.job.id, queue, PEEK_TASKS, backgroundOperation());
    if (head.length === 0) return [];
    const company = await this.presence.company();
    return head.filter((task) => this.isFree(task, company) && this.isNear(task, company));
  }

  /** A claim of its own that it does not know of is one whose commit or release went unconfirmed. */
  private isFree({ key, value: { holder } }: QueuedTask, company: Company): boolean {
    if (this.inHand.has(key)) return false;
    return (
      !holder || holder.incarnation === this.presence.holder.incarnation || company.isGone(holder)
    );
  }

  private isNear({ value: { nodes } }: QueuedTask, company: Company): boolean {
    const { node = ANYWHERE } = this.workshop.settings;
    return nodes.includes(node) || !nodes.some((holder) => company.hasRunner(holder));
  }
}

function shuffled<Item>(items: Item[]): Item[] {
  return items
    .map((item) => ({ item, lot: Math.random() }))
    .sort((a, b) => a.lot - b.lot)
    .map(({ item }) => item);
}
