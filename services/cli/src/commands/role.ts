import type { Member, RoleRecord } from '@mobula/auth';
import type { Command } from 'commander';
import { adminCommand, type AdminContext } from '../accounts/admin-command.ts';
import { printTable } from '../output.ts';

type Context = AdminContext<{ policy?: string[]; otherAccount?: boolean; default?: boolean }>;

export function addRole(program: Command): void {
  const group = program.command('role').description("manage an account's roles");
  const otherAccount = ['--other-account', 'the member is another account, not a subuser'] as const;

  adminCommand(group, 'create <role>', 'create a role', create).option(
    '--policy <name>',
    'attach a policy; may be repeated',
    (name, earlier: string[] | undefined) => [...(earlier ?? []), name],
  );
  adminCommand(group, 'delete <role>', 'delete a role', remove);
  adminCommand(group, 'list', 'list the roles; a star marks a default member', list);
  adminCommand(group, 'add-member <role> <login>', 'add a member', changeMember('PUT'))
    .option('--default', 'the role is active without being asked for')
    .option(...otherAccount);
  adminCommand(
    group,
    'remove-member <role> <login>',
    'remove a member',
    changeMember('DELETE'),
  ).option(...otherAccount);
  adminCommand(group, 'attach <role> <policy>', 'attach a policy', changePolicy('PUT'));
  adminCommand(group, 'detach <role> <policy>', 'detach a policy', changePolicy('DELETE'));
}

async function create(context: Context): Promise<void> {
  const body = { name: context.args[0], policies: context.options.policy };
  await change(context, 'POST', [], body);
}

async function remove({ admin, account, args: [name], report }: Context): Promise<void> {
  report(await admin.call('DELETE', [account, 'roles', name]), `Deleted ${name}`);
}

async function list({ admin, account, report }: Context): Promise<void> {
  const roles = await admin.call<RoleRecord[]>('GET', [account, 'roles']);
  report(roles, () => printRoles(roles));
}

function changeMember(method: 'PUT' | 'DELETE') {
  return (context: Context) => {
    const { args, options } = context;
    const path = [args[0], options.otherAccount ? 'accounts' : 'users', args[1]];
    return change(
      context,
      method,
      path,
      method === 'PUT' ? { default: options.default } : undefined,
    );
  };
}

function changePolicy(method: 'PUT' | 'DELETE') {
  return (context: Context) =>
    change(context, method, [context.args[0], 'policies', context.args[1]]);
}

async function change(
  context: Context,
  method: string,
  path: string[],
  body?: object,
): Promise<void> {
  const role = await context.admin.call<RoleRecord>(
    method,
    [context.account, 'roles', ...path],
    body,
  );
  context.report(role, () => printRoles([role]));
}

function printRoles(roles: RoleRecord[]): void {
  const describe = (member: Member) =>
    `${member.type === 'account' ? 'account:' : ''}${member.login}${member.default ? '*' : ''}`;
  const rows = roles.map(({ name, members, policies }) => [
    name,
    members.map(describe).join(', ') || null,
    policies.join(', ') || null,
  ]);
  printTable(['ROLE', 'MEMBERS', 'POLICIES'], rows);
}
