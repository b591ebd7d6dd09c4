import { Figures } from '../state/figures.ts';
import type { Observation } from '../state/observer.ts';
import type { Probed } from '../state/probe.ts';
import type { Finding } from './finding.ts';

/** An instance that answered at both ends of the window, and did not restart in between. */
export interface Watched extends Probed {
  figures: Figures;
  before: Figures;
  /** What its counters gained. */
  gain: Figures;
}

/** One step of the examination. Without findings, `summary` says what was seen to be well. */
export interface Verdict {
  findings: Finding[];
  summary: string;
  /** Where it does not follow from the findings. */
  outcome?: 'failed' | 'skipped';
}

export function skipped(reason: string): Verdict {
  return { findings: [], summary: reason, outcome: 'skipped' };
}

/** Two looks at a cluster, a little apart. */
export class Examination {
  readonly windowMs: number;
  private readonly all: Watched[];

  /** `slowMs` is the latency above which a tenth of a tier's requests make it slow. */
  constructor(
    readonly earlier: Observation,
    readonly now: Observation,
    readonly slowMs: number,
  ) {
    this.windowMs = now.at - earlier.at;
    this.all = now.instances.flatMap((instance) => {
      const [before, { figures }] = [this.previous(instance)?.figures, instance];
      if (!before || !figures || this.hasRestarted(instance)) return [];
      return { ...instance, figures, before, gain: figures.since(before) };
    });
  }

  instances(service: string): Probed[] {
    return this.now.instances.filter((instance) => instance.service === service);
  }

  /** All of them, or those of one service. */
  watched(service?: string): Watched[] {
    return this.all.filter((instance) => service === undefined || instance.service === service);
  }

  previous({ name, service }: Probed): Probed | undefined {
    return this.earlier.instances.find((it) => it.name === name && it.service === service);
  }

  hasRestarted(instance: Probed): boolean {
    const [then, now] = [this.previous(instance), instance].map((it) =>
      it?.figures?.value('process_start_time_seconds'),
    );
    return then !== undefined && now !== undefined && then !== now;
  }
}

export function gainOf(instances: Watched[]): Figures {
  return Figures.join(instances.map(({ gain }) => gain));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(2))}%`;
}
