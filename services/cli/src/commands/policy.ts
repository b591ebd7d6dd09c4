import type { PolicyRecord } from '@mobula/auth';
import type { Command } from 'commander';
import { adminCommand, type AdminContext } from '../accounts/admin-command.ts';
import { printTable } from '../output.ts';

type Context = AdminContext<object>;

export function addPolicy(program: Command): void {
  const group = program.command('policy').description("manage an account's policies");
  adminCommand(group, 'set <name> <rules...>', 'create or replace a policy; quote each rule', set);
  adminCommand(group, 'delete <name>', 'delete a policy that no role has', remove);
  adminCommand(group, 'list', 'list the policies', list);
}

async function set({ admin, account, args: [name, ...rules], report }: Context): Promise<void> {
  report(await admin.call('PUT', [account, 'policies', name], { rules }), `Saved ${name}`);
}

async function remove({ admin, account, args: [name], report }: Context): Promise<void> {
  report(await admin.call('DELETE', [account, 'policies', name]), `Deleted ${name}`);
}

async function list({ admin, account, report }: Context): Promise<void> {
  const policies = await admin.call<PolicyRecord[]>('GET', [account, 'policies']);
  const rows = policies.flatMap(({ name, rules }) => rules.map((rule) => [name, rule]));
  report(policies, () => printTable(['POLICY', 'RULE'], rows));
}
