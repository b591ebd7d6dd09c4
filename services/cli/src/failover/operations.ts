import { setTimeout as sleep } from 'node:timers/promises';
import { announce, frozenShard, retract } from '../health/notices.ts';
import { print, printable } from '../output.ts';
import { failure, type Patroni } from './patroni.ts';
import type { ShardAccess } from './shard-access.ts';
import { describeFreeze } from './status.ts';

const MAX_WAIT_MS = 60_000;
const POLL_MS = 200;

export async function switchover(shard: ShardAccess, to: string | undefined): Promise<void> {
  const { name } = shard;
  const patroni = await patroniOf(shard);
  const { members, frozen } = await patroni.topology();
  if (frozen) throw failure(`${name} is ${describeFreeze(frozen)}; unfreeze it first`);

  const named = (role: string) => members.filter((it) => it.role === role).map((it) => it.name);
  const [[primary], standbys] = [named('primary'), named('sync')];
  if (primary === undefined) throw failure(`${name} has no primary to switch from`);
  if (to === primary) return print(printable(`${to} is already the primary of ${name}`));
  const candidate = to ?? standbys[0];
  if (candidate === undefined) throw failure(`${name} has no synchronous standby to switch to`);
  if (!standbys.includes(candidate)) {
    const choice = standbys.length > 0 ? `choose ${standbys.join(' or ')}` : 'there is none now';
    throw failure(`${candidate} is not a synchronous standby of ${name}; ${choice}`);
  }

  await patroni.switchover(primary, candidate);
  await until(async () => (await shard.trouble()) === null, `${name} is still down`);
  // Another member wins if the candidate fails meanwhile.
  const now = (await patroni.topology()).members.find(({ role }) => role === 'primary')?.name;
  if (now !== candidate)
    throw failure(`the primary of ${name} is ${now ?? 'gone'}, not ${candidate}`);
  print(printable(`${candidate} is now the primary of ${name}`));
}

export async function freeze(shard: ShardAccess, reason: string): Promise<void> {
  const patroni = await patroniOf(shard);
  const { frozen } = await patroni.topology();
  // Whoever froze it is counting on that reason to keep others from unfreezing it.
  if (frozen?.reason && frozen.reason !== reason) {
    throw failure(`${shard.name} is already ${describeFreeze(frozen)}`);
  }
  await patroni.setPause({ reason, since: frozen?.since ?? new Date().toISOString() });
  await announce(shard, frozenShard(shard.name, reason));
  await untilNoticed(patroni, true);
  print(`${shard.name} is frozen: it will not fail over until "mobula shard unfreeze"`);
}

export async function unfreeze(shard: ShardAccess): Promise<void> {
  const patroni = await patroniOf(shard);
  await patroni.setPause(null);
  await untilNoticed(patroni, false);
  print(`${shard.name} fails over automatically`);
  await retract(shard, frozenShard(shard.name));
}

async function patroniOf(shard: ShardAccess): Promise<Patroni> {
  const patroni = await shard.patroni();
  if (patroni) return patroni;
  throw failure(`${shard.name} has no "patroni" setting, so there is no failover to control`);
}

function untilNoticed(patroni: Patroni, isPaused: boolean): Promise<void> {
  return until(async () => {
    const pauses = await patroni.pauses();
    return pauses.length > 0 && pauses.every((pause) => pause === isPaused);
  }, 'the change is stored, but not every member has noticed it');
}

async function until(condition: () => Promise<boolean>, problem: string): Promise<void> {
  const deadline = Date.now() + MAX_WAIT_MS;
  while (!(await condition())) {
    if (Date.now() > deadline) throw failure(`${problem}; see "mobula shard status"`);
    await sleep(POLL_MS);
  }
}
