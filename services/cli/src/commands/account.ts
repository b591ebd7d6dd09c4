import type { Account, KeyRecord } from '@mobula/auth';
import { isNamed } from '@mobula/runtime';
import type { Usage } from '@mobula/store';
import { type Command, InvalidArgumentError } from 'commander';
import { adminCommand, type AdminContext, readKeyLine } from '../accounts/admin-command.ts';
import { hasLocalKey, makeLocalKey } from '../accounts/local-keys.ts';
import { printTable } from '../output.ts';

const PAGE_SIZE = 1024;

interface Settings {
  operator?: boolean;
  block?: boolean;
  unblock?: boolean;
  /** Infinity lifts a quota, and is sent as null. */
  quotaBytes?: number;
  quotaObjects?: number;
}

export function addAccount(program: Command): void {
  const group = program.command('account').description('manage accounts');
  withSettings(adminCommand(group, 'create <login>', 'create an account', create)).option(
    '--key <file>',
    'a public key of your own, in place of a generated one',
  );
  withSettings(adminCommand(group, 'update <login>', "change an account's settings", update))
    .option('--no-operator', 'make it an ordinary account')
    .option('--block', 'shut it out; its data stays')
    .option('--unblock', 'let it in again');
  adminCommand(group, 'show <login>', "show an account's settings and usage", show);
  adminCommand(group, 'list', 'list the accounts', list);
}

function withSettings(command: Command): Command {
  return command
    .option('--operator', 'let it do anything in every account')
    .option('--quota-bytes <size>', 'such as 10GiB, or none', parseSize)
    .option('--quota-objects <count>', 'a number, or none', parseCount);
}

async function create(context: AdminContext<Settings & { key?: string }>): Promise<void> {
  const { admin, args, options, dataDir, report } = context;
  const [login] = args;
  (await import('@mobula/auth')).checkLogin(login);
  const post = (keys: string[]) => admin.call('POST', [], { login, keys, ...changesOf(options) });

  let next = `add a key with: mobula key add FILE --account ${login}`;
  if (options.key !== undefined) {
    await post([await readKeyLine(options.key)]);
    next = `it signs with ${options.key}`;
  } else if (options.remote || hasLocalKey(dataDir, login)) {
    await post([]);
  } else {
    await makeLocalKey(dataDir, login, async ({ publicKey }) => {
      await post([publicKey.key]).catch(async (error: unknown) => {
        // If the account has this key, then we created it, and were interrupted.
        if (!isNamed(error, 'AlreadyExists')) throw error;
        const keys = await admin.call<KeyRecord[]>('GET', [login, 'keys']);
        if (!keys.some(({ key }) => key === publicKey.key)) throw error;
      });
      return admin.call('POST', [login, 'access-keys']);
    });
    next = `use it with: mobula env --account ${login}`;
  }
  report(await admin.call('GET', [login]), `Created ${login}; ${next}`);
}

async function update({ admin, args, options, report }: AdminContext<Settings>): Promise<void> {
  const account = await admin.call<Account>('PATCH', [args[0]], changesOf(options));
  report(account, () => printAccounts([account]));
}

async function show({ admin, args: [login], report }: AdminContext<object>): Promise<void> {
  const account = await admin.call<Account>('GET', [login]);
  const usage = await admin.call<Usage>('GET', [login, 'usage']);
  report({ ...account, usage }, () =>
    printTable(
      [...HEADINGS, 'BYTES', 'OBJECTS'],
      [[...rowOf(account), usage.bytes, usage.objects]],
    ),
  );
}

async function list({ admin, report }: AdminContext<object>): Promise<void> {
  const accounts: Account[] = [];
  let page: Account[];
  do {
    const query = new URLSearchParams({
      limit: `${PAGE_SIZE}`,
      marker: accounts.at(-1)?.login ?? '',
    });
    page = await admin.call('GET', [], undefined, `?${query.toString()}`);
    accounts.push(...page);
  } while (page.length === PAGE_SIZE);
  report(accounts, () => printAccounts(accounts));
}

function changesOf({ operator, block, unblock, quotaBytes, quotaObjects }: Settings): object {
  const blocked = block ?? (unblock && false);
  return { operator, blocked, quota: { bytes: quotaBytes, objects: quotaObjects } };
}

const HEADINGS = ['LOGIN', 'UUID', 'KIND', 'MAX BYTES', 'MAX OBJECTS'];

function rowOf({ login, uuid, operator, blocked, quota }: Account) {
  const kind = blocked ? 'blocked' : operator ? 'operator' : 'ordinary';
  return [login, uuid, kind, quota?.bytes, quota?.objects];
}

function printAccounts(accounts: Account[]): void {
  printTable(HEADINGS, accounts.map(rowOf));
}

/** Units are powers of 1,024, with or without their "i". */
function parseSize(text: string): number {
  if (text === 'none') return Infinity;
  const [, amount, unit = 'b'] = /^(\d+(?:\.\d+)?) ?(?:([kmgtp])i?b?|b)?$/i.exec(text) ?? [];
  const size = Math.floor(Number(amount) * 1024 ** 'bkmgtp'.indexOf(unit.toLowerCase()));
  if (Number.isSafeInteger(size)) return size;
  throw new InvalidArgumentError('Give a size such as 500MiB or 10GiB, or none.');
}

function parseCount(text: string): number {
  if (text === 'none') return Infinity;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, or none.');
}
