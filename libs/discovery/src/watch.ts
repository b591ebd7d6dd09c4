import { EventEmitter } from 'node:events';
import { asError, formatAddress, type Logger } from '@mobula/runtime';
import type { Backend, SrvResolver } from './resolver.ts';

/** A backend that fails brings the next query forward, so this only bounds how soon a new one is found. */
const POLL_INTERVAL_MS = 2500;
/** While a name has no backend, someone is probably waiting for its first. */
const EAGER_POLL_INTERVAL_MS = 150;

export function keyOf({ address, port }: Backend): string {
  return formatAddress(address, port);
}

/** Follows an SRV name. While DNS gives no answer, the last one stands. */
export class Watch extends EventEmitter<{ change: [backends: readonly Backend[]] }> {
  backends: readonly Backend[] = [];
  /** Why the last query failed, if it did. */
  trouble: string | undefined;

  private refreshing: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    readonly name: string,
    private readonly resolver: SrvResolver,
    private readonly log: Logger,
    private readonly onClose: () => void,
  ) {
    super();
    void this.refresh();
  }

  /** Asks now, rather than at the next poll. Never fails. */
  refresh(): Promise<void> {
    if (this.closed) return Promise.resolve();
    clearTimeout(this.timer);
    return (this.refreshing ??= this.ask());
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    this.onClose();
  }

  private async ask(): Promise<void> {
    const answer = await this.resolver.resolve(this.name).catch(asError);
    this.refreshing = undefined;
    if (this.closed) return;

    const changed = answer instanceof Error ? this.keep(answer) : this.accept(answer);
    const pauseMs = this.backends.length > 0 ? POLL_INTERVAL_MS : EAGER_POLL_INTERVAL_MS;
    this.timer = setTimeout(() => void this.refresh(), pauseMs);
    if (changed) this.emit('change', this.backends);
  }

  private keep({ message }: Error): false {
    if (this.trouble === undefined && this.backends.length > 0) {
      this.log.warn({ srv: this.name, cause: message }, 'DNS is failing; keeping its last answer');
    }
    this.trouble = message;
    return false;
  }

  private accept(answer: Backend[]): boolean {
    this.trouble = undefined;
    const found = new Map(answer.map((backend) => [keyOf(backend), backend]));
    const same =
      found.size === this.backends.length && this.backends.every((old) => found.has(keyOf(old)));
    if (same) return false;
    this.backends = [...found.values()];
    this.log.info({ srv: this.name, backends: [...found.keys()] }, 'the backends changed');
    return true;
  }
}
