import type { Registration } from '@mobula/discovery';
import { overloaded } from '@mobula/runtime';

const MAX_INSTANCES = 10_000;
/** Time is counted in ticks, one per heartbeat interval, so that our own pause expires nobody. */
const MAX_MISSED_BEATS = 5;
/** After this many ticks, every live instance has had time to register with a new binder. */
const WARM_UP_TICKS = 3;

/** The instances whose heartbeats are current. Nothing is stored: they will all beat again. */
export class InstanceRegistry {
  private readonly entries = new Map<string, { registration: Registration; beatAt: number }>();
  private ticks = 0;
  /** Rises whenever what `instances` gives changes. */
  serial = 1;

  /** Whether an instance that is not registered can be taken not to exist. */
  get complete(): boolean {
    return this.ticks >= WARM_UP_TICKS;
  }

  get instances(): [name: string, registration: Registration][] {
    return [...this.entries].map(([name, { registration }]) => [name, registration]);
  }

  /** Returns whether this is news, and not just another beat. */
  register(name: string, registration: Registration): boolean {
    const known = this.entries.get(name)?.registration;
    if (!known && this.entries.size >= MAX_INSTANCES) {
      throw overloaded('the registry', MAX_INSTANCES);
    }
    this.entries.set(name, { registration, beatAt: this.ticks });
    const isNews = JSON.stringify(known) !== JSON.stringify(registration);
    if (isNews) this.serial++;
    return isNews;
  }

  withdraw(name: string, incarnation: string): boolean {
    if (this.entries.get(name)?.registration.incarnation !== incarnation) return false;
    this.serial++;
    return this.entries.delete(name);
  }

  /** Returns the instances that have now been silent for too long. */
  tick(): string[] {
    this.ticks++;
    return [...this.entries]
      .filter(([, { beatAt }]) => this.ticks - beatAt > MAX_MISSED_BEATS)
      .map(([name, { registration }]) => {
        this.withdraw(name, registration.incarnation);
        return name;
      });
  }
}
