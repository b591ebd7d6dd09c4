import type { StorageNode } from '@mobula/store';

/** A keeper that has just started gives every node this long to show up, or `deadAfterMs` if less. */
const MAX_START_UP_GRACE_MS = 60_000;

/** Tells a node that is gone from one that is only away. */
export class NodeWatch {
  private readonly downSince = new Map<string, number>();

  constructor(private readonly deadAfterMs: number) {}

  /** It must have been silent to the cluster, and out of this keeper's own reach. */
  isGone({ id, isUp, record }: StorageNode): boolean {
    const now = Date.now();
    if (isUp) this.downSince.delete(id);
    else if (!this.downSince.has(id)) this.downSince.set(id, now);
    const downMs = now - (this.downSince.get(id) ?? now);
    const silentMs = now - (record?.timestamp ?? 0);
    return (
      silentMs > this.deadAfterMs && downMs > Math.min(this.deadAfterMs, MAX_START_UP_GRACE_MS)
    );
  }

  /** Whether its copies belong elsewhere. */
  isLeaving(node: StorageNode): boolean {
    return this.isGone(node) || node.mode === 'draining' || node.mode === 'drained';
  }
}
