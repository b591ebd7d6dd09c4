import { dnsLabelSchema } from '@mobula/runtime';
import { type Command, InvalidArgumentError } from 'commander';
import { resolve } from 'node:path';
import type { StoreAccess } from '../cluster/store-access.ts';
import { print } from '../output.ts';
import { onStore } from './on-store.ts';
import { parseReason } from './reason.ts';

interface Options {
  json?: boolean;
  force?: boolean;
  datacenter?: string;
  label?: Record<string, string>;
  dir?: string;
  rebalance?: boolean;
  reason?: string;
}

const nodes = () => import('../storage/nodes.ts');
const drains = () => import('../storage/drain.ts');
const notices = () => import('../health/notices.ts');
const additions = () => import('../storage/add.ts');

export function addStorage(program: Command): void {
  const group = program.command('storage').description('manage the storage nodes');
  function add(
    usage: string,
    description: string,
    run: (access: StoreAccess, name: string, options: Options) => Promise<unknown>,
  ): Command {
    const command = group.command(usage).description(description);
    return command.action(() =>
      onStore(command, async (access) => {
        await run(access, command.args[0] ?? '', command.opts());
      }),
    );
  }

  add('list', 'show the nodes, their room, and any alarm', async (access, _name, { json }) =>
    (await nodes()).listNodes(access, json ?? false),
  ).option('--json', 'print JSON');

  add(
    'add',
    'start a new node, and move its share of the copies onto it',
    async (access, name, options) => {
      const { datacenter, label: labels = {}, dir, rebalance = true } = options;
      const mako = { name: name || undefined, datacenter, labels, dataDir: dir && resolve(dir) };
      await (await additions()).addNode(access, mako, rebalance);
    },
  )
    .argument('[name]', 'by default the next mako-N', parseName)
    .option('--datacenter <name>', 'by default dc-1, dc-2 and dc-3 in turn')
    .option('--label <key=value>', 'for affinity rules; may be repeated', parseLabel)
    .option('--dir <path>', 'an empty directory; by default one in the data directory')
    .option('--no-rebalance', 'leave the existing copies where they are');

  add('rebalance', 'even out how full the writable nodes are', async (access) =>
    (await additions()).rebalance(access),
  );
  add('drain <name>', "move all of a node's copies to the others", async (access, name) =>
    (await drains()).drainNode(access, name),
  );
  add('remove <name>', 'take a drained node out of the cluster', async (access, name) =>
    (await drains()).removeNode(access, name),
  );

  add(
    'readonly <name>',
    'close a node to new blobs, and open a notice; it still reads and deletes',
    async (access, name, { reason }) => {
      await (await nodes()).setMode(access, name, 'readonly');
      print(`${name} is readonly`);
      const { announce, readOnlyNode } = await notices();
      await announce(access, readOnlyNode(name, reason));
    },
  ).option('--reason <text>', 'for the notice', parseReason);

  add(
    'writable <name>',
    'open a node to new blobs again, calling off any drain',
    async (access, name) => {
      await (await nodes()).setMode(access, name, 'writable');
      print(`${name} is writable`);
      const { retract, readOnlyNode } = await notices();
      await retract(access, readOnlyNode(name));
    },
  );

  add('sweep <name>', 'look for orphan blobs on a node now', async (access, name, { force }) =>
    (await nodes()).sweepNode(access, name, force ?? false),
  ).option(
    '--force',
    'delete those found so far, even if they are so many that they raised an alarm',
  );
}

function parseName(text: string): string {
  if (dnsLabelSchema.safeParse(text).success) return text;
  throw new InvalidArgumentError('Use lower-case letters, digits and inner hyphens.');
}

function parseLabel(
  text: string,
  earlier: Record<string, string> | undefined,
): Record<string, string> {
  const [, key, value = ''] = /^([\w./-]+)=(.+)$/.exec(text) ?? [];
  if (key !== undefined) return { ...earlier, [key]: value };
  throw new InvalidArgumentError('Give a label such as rack=r2.');
}
