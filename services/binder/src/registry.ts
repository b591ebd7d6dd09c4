import type { Presence, Registration, RegistryEntry } from '@mobula/discovery';
import { overloaded } from '@mobula/runtime';

const MAX_INSTANCES = 10_000;
/** Time is counted in ticks, one per heartbeat interval, so that our own pause expires nobody. */
const MAX_MISSED_BEATS = 5;
/** After this many ticks, every live instance has had time to register with a new binder. */
const WARM_UP_TICKS = 3;
/** Of the instances that are away, the earliest to go is forgotten first. */
const MAX_ABSENTEES = 1000;
/** One that withdrew was probably meant to go. One that fell silent stays until it is forgotten. */
const REMEMBER_WITHDRAWN_MS = 24 * 60 * 60_000;

/** The instances whose heartbeats are current. Nothing is stored: they will all beat again. */
export class InstanceRegistry {
  private readonly entries = new Map<string, { registration: Registration; beatAt: number }>();
  private readonly absentees = new Map<string, RegistryEntry & { since: number }>();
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

  /** Those that are away too. */
  get roster(): RegistryEntry[] {
    const present = this.instances.map(([name, { address, services }]): RegistryEntry => {
      return { name, address, services, presence: 'present' };
    });
    return [...present, ...this.absentees.values()];
  }

  /** Returns whether this is news, and not just another beat. */
  register(name: string, registration: Registration): boolean {
    const known = this.entries.get(name)?.registration;
    if (!known && this.entries.size >= MAX_INSTANCES) {
      throw overloaded('the registry', MAX_INSTANCES);
    }
    this.entries.set(name, { registration, beatAt: this.ticks });
    this.absentees.delete(name);
    const isNews = JSON.stringify(known) !== JSON.stringify(registration);
    if (isNews) this.serial++;
    return isNews;
  }

  withdraw(name: string, incarnation: string): boolean {
    const known = this.entries.get(name)?.registration;
    if (known?.incarnation !== incarnation) return false;
    this.remove(name, known, 'withdrawn');
    return true;
  }

  forget(name: string): void {
    this.absentees.delete(name);
  }

  /** Returns the instances that have now been silent for too long. */
  tick(): string[] {
    this.ticks++;
    for (const { name, presence, since } of this.absentees.values()) {
      if (presence === 'withdrawn' && Date.now() - since > REMEMBER_WITHDRAWN_MS) this.forget(name);
    }
    return [...this.entries]
      .filter(([, { beatAt }]) => this.ticks - beatAt > MAX_MISSED_BEATS)
      .map(([name, { registration }]) => {
        this.remove(name, registration, 'silent');
        return name;
      });
  }

  private remove(name: string, { address, services }: Registration, presence: Presence): void {
    this.entries.delete(name);
    this.serial++;
    this.absentees.set(name, { name, address, services, presence, since: Date.now() });
    const [earliest = name] = this.absentees.keys();
    if (this.absentees.size > MAX_ABSENTEES) this.forget(earliest);
  }
}
