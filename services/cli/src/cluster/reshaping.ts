import { NamedError, parseConfig } from '@mobula/runtime';
import { type MakoSpec, type ShardSpec, type Spec, specSchema } from './spec.ts';

/** A change to the spec of a running cluster. Each may be repeated. */
export type Reshaping =
  | { command: 'add-mako'; mako: MakoSpec }
  | { command: 'remove-mako'; name: string }
  | { command: 'add-shard'; shard: ShardSpec }
  | { command: 'remove-shard'; name: string };

export function reshape(spec: Spec, change: Reshaping): Spec {
  return parseConfig(specSchema, { ...spec, ...changesFor(spec, change) }, 'the new spec');
}

function changesFor({ makos, shards }: Spec, change: Reshaping): object {
  switch (change.command) {
    case 'add-mako':
      return { makos: including<MakoSpec>(makos, change.mako, ['datacenter', 'dataDir']) };
    case 'add-shard':
      return { shards: including<ShardSpec>(shards, change.shard, ['postgres']) };
    case 'remove-mako':
      return { makos: makos.filter(({ name }) => name !== change.name) };
    case 'remove-shard':
      return { shards: shards.filter(({ name }) => name !== change.name) };
  }
}

function including<Item extends { name?: string }>(
  items: Item[],
  added: Item,
  fixed: (keyof Item & string)[],
): Item[] {
  const existing = items.find(({ name }) => name === added.name);
  if (!existing) return [...items, added];
  const differs = fixed.find((key) => added[key] && added[key] !== existing[key]);
  if (differs === undefined) return items;
  throw new NamedError(
    'ConfigError',
    `${added.name ?? ''} exists already, with another ${differs}`,
  );
}
