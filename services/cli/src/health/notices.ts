import { type NewNotice, type Notice, Notices, promptly } from '@mobula/operations';
import { asError } from '@mobula/runtime';
import type { MetadataAccess } from '../cluster/metadata-access.ts';
import { print, printable, printTable } from '../output.ts';

type Access = Pick<MetadataAccess, 'moray'>;

/** A condition that an operator brings about, with the notice that stands while it lasts. */
export interface Condition {
  cause: string;
  notice: NewNotice;
}

export function frozenShard(shard: string, reason = ''): Condition {
  const impact = 'If its primary fails, the shard is down until an operator steps in.';
  return {
    cause: `freeze/${shard}`,
    notice: {
      synopsis: `${shard} is frozen, and will not fail over`,
      description: `${reason}\n\n${impact}`,
      closeWhen: `"mobula shard unfreeze ${shard}" closes this.`,
    },
  };
}

export function readOnlyNode(node: string, reason = ''): Condition {
  const impact = 'It still serves reads and deletes. New copies go to the other nodes.';
  return {
    cause: `readonly/${node}`,
    notice: {
      synopsis: `${node} is closed to writes`,
      description: `${reason}\n\n${impact}`.trim(),
      closeWhen: `"mobula storage writable ${node}" closes this, as does removing the node.`,
    },
  };
}

/** The condition has come about by now, so a notice that cannot be filed is only warned of. */
export async function announce({ moray }: Access, { cause, notice }: Condition): Promise<void> {
  await promptly(() => new Notices(moray).create(notice, cause)).then(
    ({ id }) => print(`Notice ${id} is open`),
    (error: unknown) =>
      warn(`No notice was opened; repeat the command later: ${asError(error).message}`),
  );
}

export async function retract({ moray }: Access, { cause }: Condition): Promise<void> {
  await promptly(() => new Notices(moray).closeFor(cause)).then(
    (closed) => closed.forEach(({ id }) => print(`Notice ${id} is closed`)),
    (error: unknown) => warn(`Its notice may still be open: ${asError(error).message}`),
  );
}

/** For whoever is about to change the cluster's shape. */
export async function warnOfNotices(access: Access): Promise<void> {
  for (const line of await describeActiveNotices(access)) warn(line);
}

/** Lines to show beside something else, the critical notices first. Never rejects. */
export async function describeActiveNotices({ moray }: Access): Promise<string[]> {
  const active = await promptly(() => new Notices(moray).list('active')).catch(asError);
  if (active instanceof Error) return [`The notices cannot be read: ${active.message}`];
  if (active.length === 0) return [];
  const lines = active
    .toSorted((a, b) => a.priority.localeCompare(b.priority))
    .map(
      ({ id, priority, synopsis }) =>
        `  ${id}  ${priority === 'critical' ? 'CRITICAL: ' : ''}${synopsis}`,
    );
  return ['Active notices ("mobula notice show ID" has more):', ...lines];
}

export function printNotices(notices: Notice[]): void {
  printTable(
    ['ID', 'STATE', 'PRIORITY', 'CREATED', 'SYNOPSIS'],
    notices.map((it) => [it.id, it.state, it.priority, it.createdAt.slice(0, 10), it.synopsis]),
  );
}

export function printNotice(notice: Notice): void {
  const fields = {
    State: notice.state,
    Priority: notice.priority,
    Regions: notice.regions.join(', '),
    Tickets: notice.tickets.join(', '),
    Contacts: notice.contacts.join(', '),
    Created: notice.createdAt,
    Closed: notice.closedAt,
  };
  const paragraphs = [
    `${notice.id}: ${notice.synopsis}`,
    Object.entries(fields)
      .flatMap(([name, value]) => (value ? `${name}:`.padEnd(10) + value : []))
      .join('\n'),
    notice.description,
    notice.closeWhen && `Conditions for closing: ${notice.closeWhen}`,
  ];
  const lines = paragraphs.filter(Boolean).join('\n\n').split(/\r?\n/);
  print(lines.map((line) => line.split('\t').map(printable).join('\t')).join('\n'));
}

function warn(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
