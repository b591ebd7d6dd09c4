import type { Logger } from '@mobula/runtime';
import { Catalog } from './buckets/catalog.ts';
import { ReplicatedServer } from './failover/replicated-server.ts';
import { Notifications } from './notifications.ts';
import { Database, singleServer } from './postgres/database.ts';
import { Lookups } from './reads/lookups.ts';
import { Triggers } from './writes/triggers.ts';
import { Writer } from './writes/writer.ts';

/** The parts that the methods work with. None of them holds anything that PostgreSQL does not. */
export class Shard {
  readonly database: Database;
  readonly catalog: Catalog;
  readonly lookups: Lookups;
  readonly triggers: Triggers;
  readonly writer: Writer;
  readonly notifications: Notifications;

  constructor(
    settings: { shard: string; postgres: string | string[]; triggers: boolean },
    log: Logger,
  ) {
    const { postgres } = settings;
    const server = Array.isArray(postgres)
      ? new ReplicatedServer(postgres, log)
      : singleServer(postgres);
    this.database = new Database(server, settings.shard);
    this.catalog = new Catalog(this.database.catalog, settings.shard);
    this.lookups = new Lookups(this.catalog, this.database.keyed);
    this.triggers = new Triggers(settings.triggers, log);
    this.writer = new Writer(this.database, this.catalog, this.triggers);
    this.notifications = new Notifications(this.database.listening);
  }

  async close(): Promise<void> {
    await this.notifications.close();
    await this.database.close();
  }
}
