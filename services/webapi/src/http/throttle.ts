/*
 * Shares one server among its tenants. An account that is alone may have all of it. Two rules keep it
 * from starving another that turns up:
 *
 *   Places  Once `maxRequestsInFlight` are under way, only an account that has fewer than its share
 *           is let in. So whoever came first cannot keep the others out.
 *   Turns   While another account is active, an account works on at most its share of requests at a
 *           time, and its others wait in a line of its own. So its backlog delays only itself.
 *
 * A request gives up its turn once it only waits for its client or has had its time, so that long
 * transfers hold up nothing.
 */
import { StoreError } from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../config.ts';

/** How far past its limit a server goes, to learn who is calling and to give each their share. */
const OVERDRAFT_FACTOR = 2;
/** An account counts as active for this long after each of its requests arrives. */
const ACTIVE_MS = 2000;
const MAX_TURN_MS = 1000;
const MAX_WAIT_MS = 10_000;
const REVIEW_EVERY_MS = 50;
/** Clients that retry at once would otherwise take all the time that admitted requests need. */
const REFUSAL_PAUSE_MS = 1000;

/** One request's standing with the throttle. */
export class Ticket {
  tenant: Tenant | undefined;
  isCounted = true;
  /** When it began to wait, or else when it got its turn. */
  sinceMs = 0;
  wake: ((refusal?: Error) => void) | undefined;

  constructor(readonly request: { readonly isTransferring: boolean }) {}
}

class Tenant {
  places = 0;
  readonly turns = new Set<Ticket>();
  readonly line = new Set<Ticket>();

  constructor(readonly name: string) {}
}

type Limits = Pick<Settings, 'maxRequestsInFlight' | 'requestsPerAccount'>;

export class Throttle {
  /** The requests that have a place, those of them that wait for a turn, and all refusals so far. */
  held = 0;
  queued = 0;
  refused = 0;
  /** Also counts those whose caller is not known yet. */
  private entered = 0;
  private readonly tenants = new Map<string, Tenant>();
  private latest: Tenant | undefined;
  private latestAtMs = -Infinity;
  /** When any other than the latest tenant last arrived. */
  private rivalAtMs = -Infinity;
  private review: NodeJS.Timeout | undefined;
  private readonly share: number;

  constructor(private readonly limits: Limits) {
    this.share = Math.min(limits.requestsPerAccount, limits.maxRequestsInFlight);
  }

  /** Undefined if there is no room even to ask who is calling. A ticket must `leave` in the end. */
  enter(request: Ticket['request']): Ticket | undefined {
    if (this.entered >= this.limits.maxRequestsInFlight * OVERDRAFT_FACTOR) return undefined;
    this.entered++;
    return new Ticket(request);
  }

  /** Gives a place in the name of an account. Gives a promise only if the request must wait, or is refused. */
  admit(ticket: Ticket, account: string): Promise<void> | undefined {
    if (!ticket.isCounted || ticket.tenant?.name === account) return undefined;
    this.giveUpPlace(ticket);
    const now = performance.now();
    const tenant = this.arrive(account, now);
    if (this.held >= this.limits.maxRequestsInFlight && tenant.places >= this.share) {
      this.leave(ticket);
      return this.refuse(
        `the server is full, and ${account} has ${tenant.places} requests under way`,
      );
    }

    this.held++;
    tenant.places++;
    ticket.tenant = tenant;
    ticket.sinceMs = now;
    if (now - this.rivalAtMs > ACTIVE_MS) return undefined;
    if (tenant.turns.size < this.share) return void tenant.turns.add(ticket);

    this.queued++;
    tenant.line.add(ticket);
    this.review ??= setInterval(() => this.reviewLines(), REVIEW_EVERY_MS);
    return new Promise((resolve, reject) => {
      ticket.wake = (refusal) => (refusal ? reject(refusal) : resolve());
    });
  }

  leave(ticket: Ticket): void {
    if (!ticket.isCounted) return;
    ticket.isCounted = false;
    this.entered--;
    this.giveUpPlace(ticket);
  }

  async refuse(reason: string): Promise<never> {
    this.refused++;
    await sleep(REFUSAL_PAUSE_MS);
    throw overloaded(reason);
  }

  private arrive(account: string, now: number): Tenant {
    const { latest } = this;
    if (latest?.name === account) {
      this.latestAtMs = now;
      return latest;
    }
    const tenant = this.tenants.get(account) ?? new Tenant(account);
    this.tenants.set(account, tenant);
    if (latest?.places === 0) this.tenants.delete(latest.name);
    [this.latest, this.latestAtMs, this.rivalAtMs] = [tenant, now, this.latestAtMs];
    return tenant;
  }

  private giveUpPlace(ticket: Ticket): void {
    const { tenant } = ticket;
    if (!tenant) return;
    ticket.tenant = undefined;
    this.held--;
    if (--tenant.places === 0 && tenant !== this.latest) this.tenants.delete(tenant.name);
    if (ticket.wake) this.dismiss(tenant, ticket, overloaded('the client left while it waited'));
    else if (tenant.turns.delete(ticket)) this.callNext(tenant);
  }

  private callNext(tenant: Tenant): void {
    for (const ticket of tenant.line) {
      if (tenant.turns.size >= this.share) return;
      ticket.sinceMs = performance.now();
      tenant.turns.add(ticket);
      this.dismiss(tenant, ticket);
    }
  }

  private dismiss(tenant: Tenant, ticket: Ticket, refusal?: Error): void {
    this.queued--;
    tenant.line.delete(ticket);
    ticket.wake?.(refusal);
    ticket.wake = undefined;
  }

  private reviewLines(): void {
    const now = performance.now();
    for (const tenant of this.tenants.values()) {
      if (tenant.line.size === 0) continue;
      const rivalAtMs = tenant === this.latest ? this.rivalAtMs : this.latestAtMs;
      for (const ticket of tenant.line) {
        if (now - rivalAtMs > ACTIVE_MS) this.dismiss(tenant, ticket);
        else if (now - ticket.sinceMs < MAX_WAIT_MS) break;
        else this.giveUpOn(tenant, ticket);
      }
      for (const ticket of tenant.turns)
        if (ticket.request.isTransferring || now - ticket.sinceMs > MAX_TURN_MS)
          tenant.turns.delete(ticket);
      this.callNext(tenant);
    }
    if (this.queued > 0) return;
    clearInterval(this.review);
    this.review = undefined;
  }

  private giveUpOn(tenant: Tenant, ticket: Ticket): void {
    this.refused++;
    const reason = `${tenant.name} has ${tenant.line.size} requests waiting for their turn`;
    this.dismiss(tenant, ticket, overloaded(reason));
  }
}

function overloaded(reason: string): StoreError {
  return new StoreError('Overloaded', `${reason}; send fewer at a time`);
}
