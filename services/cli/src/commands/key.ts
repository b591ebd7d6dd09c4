import type { KeyRecord } from '@mobula/auth';
import type { Command } from 'commander';
import {
  adminCommand,
  type AdminContext,
  holderPath,
  readKeyLine,
} from '../accounts/admin-command.ts';
import { print, printTable } from '../output.ts';

type Context = AdminContext<{ user?: string; name?: string }>;

export function addKey(program: Command): void {
  const group = program.command('key').description('manage the public keys that sign requests');
  const commands = [
    adminCommand(group, 'add <file>', 'add a public key: OpenSSH, RFC 4716 or PEM', add).option(
      '--name <name>',
      "a label (default: the key's comment)",
    ),
    adminCommand(group, 'remove <key>', 'remove a key, by its fingerprint or name', remove),
    adminCommand(group, 'list', 'list the keys', list),
  ];
  for (const command of commands)
    command.option('--user <login>', 'a subuser, instead of the account');
}

function keysOf(context: Context): string[] {
  return [...holderPath(context), 'keys'];
}

async function add(context: Context): Promise<void> {
  const { admin, args, options, report } = context;
  const body = { key: await readKeyLine(args[0]), name: options.name };
  const key = await admin.call<KeyRecord>('POST', keysOf(context), body);
  report(key, () => print(`Added. To sign with it:\n  export MANTA_KEY_ID=${key.fingerprint}`));
}

async function remove(context: Context): Promise<void> {
  const [key] = context.args;
  context.report(await context.admin.call('DELETE', [...keysOf(context), key]), `Removed ${key}`);
}

async function list(context: Context): Promise<void> {
  const keys = await context.admin.call<KeyRecord[]>('GET', keysOf(context));
  const rows = keys.map(({ fingerprint, key, name }) => [fingerprint, key.split(' ')[0], name]);
  context.report(keys, () => printTable(['FINGERPRINT', 'TYPE', 'NAME'], rows));
}
