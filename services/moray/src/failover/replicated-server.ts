/**
 * Follows the primary of a replicated shard, which is whichever member last got a commit to its
 * synchronous standby. Patroni decides who that is; moray only finds out.
 *
 * Being late or wrong here costs time and nothing else, since each answer carries its own proof.
 */
import type { Logger } from '@mobula/runtime';
import { Connection, type SessionProfile } from '../postgres/connection.ts';
import type { Server } from '../postgres/pool.ts';
import { type Lineage, Member } from './member.ts';
import { ProvenConnection } from './proven-connection.ts';

export class ReplicatedServer implements Server {
  private readonly members: Member[];
  private primary: Member | undefined;
  /** The latest timeline that was followed, by database. */
  private readonly timelines = new Map<string, number>();
  /** All of them are to `primary`. */
  private readonly connections = new Set<Connection>();

  constructor(
    urls: string[],
    private readonly log: Logger,
  ) {
    this.members = urls.map((url) => new Member(url, (member) => this.reconsider(member)));
  }

  connection(profile: SessionProfile): Connection {
    const { primary, connections } = this;
    if (!primary) {
      const refused = new Connection('', profile);
      refused.abandon(new Error(this.obstacle()));
      return refused;
    }
    const connection = new ProvenConnection(primary.url, profile, () => primary.prove());
    connections.add(connection);
    connection.onEnd(() => connections.delete(connection));
    return connection;
  }

  async close(): Promise<void> {
    await Promise.all(this.members.map((member) => member.close()));
  }

  private reconsider(probed: Member): void {
    const { lineage } = probed;
    if (this.isMixed()) this.follow(undefined);
    else if (lineage && !this.isSuperseded(lineage)) {
      this.timelines.set(lineage.system, lineage.timeline);
      this.follow(probed);
    } else if (probed === this.primary) this.follow(undefined);
  }

  /** An old primary that is reinstated by mistake lacks all that its successor acknowledged. */
  private isSuperseded({ system, timeline }: Lineage): boolean {
    return timeline < (this.timelines.get(system) ?? 0);
  }

  private follow(member: Member | undefined): void {
    if (member === this.primary) return;
    this.primary = member;
    if (member) this.log.info({ primary: member.name }, 'following a primary');
    else this.log.warn({ cause: this.obstacle() }, 'lost the primary');

    // Calls that are stuck on the old one go on at once, or fail if they may have committed.
    const cause = new Error(member ? `${member.name} is now the primary` : this.obstacle());
    for (const connection of this.connections) connection.abandon(cause);
    this.connections.clear();
  }

  /** Whether the list has primaries of unrelated databases, between which the data would be split. */
  private isMixed(): boolean {
    return new Set(this.members.flatMap(({ lineage }) => lineage?.system ?? [])).size > 1;
  }

  private obstacle(): string {
    if (this.isMixed()) return 'the members are not replicas of one database; check their URLs';
    const troubles = this.members.map(({ name, lineage, trouble }) => {
      if (!lineage) return `${name}: ${trouble}`;
      if (!this.isSuperseded(lineage)) return `${name}: about to be asked again`;
      return `${name}: back on timeline ${lineage.timeline}, without later writes; restart moray to accept that`;
    });
    return `no member is a primary with a synchronous standby (${troubles.join('; ')})`;
  }
}
