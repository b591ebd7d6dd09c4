import type { Logger } from '@mobula/runtime';
import type { Sandbox } from '../sandbox/sandbox.ts';
import type { Assignment } from './assignment.ts';
import { ComputeInstance } from './compute-instance.ts';
import { TaskError } from './failure.ts';

/** An idle instance's scratch space takes memory. */
const MAX_IDLE_MS = 5000;

interface Idle {
  phase: string;
  instance: ComputeInstance;
  expiry: NodeJS.Timeout;
}

/** Keeps instances between tasks. One never serves another job, or another phase. */
export class InstancePool {
  /** The longest idle first. */
  private idle: Idle[] = [];

  constructor(
    private readonly sandbox: Sandbox,
    private readonly maxIdle: number,
    private readonly log: Logger,
  ) {}

  async use<Result>(
    assignment: Assignment,
    work: (instance: ComputeInstance) => Promise<Result>,
  ): Promise<Result> {
    const phase = `${assignment.job.id}/${assignment.attempt.value.phase}`;
    const kept = this.idle.findLast((idle) => idle.phase === phase);
    const instance = kept ? this.take(kept) : await ComputeInstance.start(this.sandbox, assignment);
    let isSound = true;
    try {
      return await work(instance);
    } catch (error) {
      isSound = error instanceof TaskError;
      throw error;
    } finally {
      if (isSound && instance.isFitForMore()) this.keep(phase, instance);
      else await this.discard(instance);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.map((idle) => this.discard(this.take(idle))));
  }

  private keep(phase: string, instance: ComputeInstance): void {
    const expiry = setTimeout(() => void this.discard(this.take(idle)), MAX_IDLE_MS);
    const idle = { phase, instance, expiry };
    this.idle.push(idle);
    const [oldest = idle] = this.idle;
    if (this.idle.length > this.maxIdle) void this.discard(this.take(oldest));
  }

  private take(idle: Idle): ComputeInstance {
    clearTimeout(idle.expiry);
    this.idle = this.idle.filter((other) => other !== idle);
    return idle.instance;
  }

  private discard({ cell }: ComputeInstance): Promise<void> {
    return cell.close().catch((err: unknown) => this.log.warn({ err }, 'cannot remove a cell'));
  }
}
