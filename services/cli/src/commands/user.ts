import type { User } from '@mobula/auth';
import type { Command } from 'commander';
import { adminCommand, type AdminContext, readKeyLine } from '../accounts/admin-command.ts';
import { printTable } from '../output.ts';

export function addUser(program: Command): void {
  const group = program.command('user').description("manage an account's subusers");
  adminCommand(group, 'create <login>', 'create a subuser', create).option(
    '--key <file>',
    'its public key',
  );
  adminCommand(group, 'delete <login>', 'delete a subuser, with its keys and memberships', remove);
  adminCommand(group, 'list', 'list the subusers', list);
}

async function create(context: AdminContext<{ key?: string }>): Promise<void> {
  const { admin, account, args, options, report } = context;
  const keys = options.key === undefined ? [] : [await readKeyLine(options.key)];
  const user = await admin.call<User>('POST', [account, 'users'], { login: args[0], keys });
  report(user, `Created ${account}/${user.login}`);
}

async function remove({
  admin,
  account,
  args: [login],
  report,
}: AdminContext<object>): Promise<void> {
  report(await admin.call('DELETE', [account, 'users', login]), `Deleted ${account}/${login}`);
}

async function list({ admin, account, report }: AdminContext<object>): Promise<void> {
  const users = await admin.call<User[]>('GET', [account, 'users']);
  report(users, () =>
    printTable(
      ['LOGIN', 'UUID'],
      users.map(({ login, uuid }) => [login, uuid]),
    ),
  );
}
