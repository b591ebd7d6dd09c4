import type { AccessKeyRecord, NewAccessKey } from '@mobula/auth';
import type { Command } from 'commander';
import { adminCommand, type AdminContext, holderPath } from '../accounts/admin-command.ts';
import { print, printTable } from '../output.ts';

type Context = AdminContext<{ user?: string }>;

export function addAccessKey(program: Command): void {
  const group = program.command('access-key').description('manage the keys of S3 clients');
  const commands = [
    adminCommand(group, 'create', 'create a key, and show its secret this once', create),
    adminCommand(group, 'remove <id>', 'remove a key', remove),
    adminCommand(group, 'list', 'list the keys', list),
  ];
  for (const command of commands)
    command.option('--user <login>', 'a subuser, instead of the account');
}

async function create(context: Context): Promise<void> {
  const key = await context.admin.call<NewAccessKey>('POST', [
    ...holderPath(context),
    'access-keys',
  ]);
  context.report(key, () =>
    print(`export AWS_ACCESS_KEY_ID=${key.id}\nexport AWS_SECRET_ACCESS_KEY=${key.secret}`),
  );
}

async function remove(context: Context): Promise<void> {
  const [id] = context.args;
  context.report(
    await context.admin.call('DELETE', [...holderPath(context), 'access-keys', id]),
    `Removed ${id}`,
  );
}

async function list(context: Context): Promise<void> {
  const keys = await context.admin.call<AccessKeyRecord[]>('GET', [
    ...holderPath(context),
    'access-keys',
  ]);
  const rows = keys.map(({ id, createdAt }) => [id, new Date(createdAt).toISOString()]);
  context.report(keys, () => printTable(['ID', 'CREATED'], rows));
}
