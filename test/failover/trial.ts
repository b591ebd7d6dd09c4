// Real Patroni and etcd, under load and faults. long-run.ts starts this, in namespaces of its own.
import assert from 'node:assert/strict';
import { chmod, copyFile, mkdtemp, rm } from 'node:fs/promises';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { MantaHttp } from '../clients/manta-http.ts';
import { preparePlaces } from '../faults/trial.ts';
import { Workload } from '../faults/workload.ts';
import { startCluster, waitFor } from '../harness/index.ts';
import { Ledger, Registers } from './clients.ts';
import { FAULTS } from './faults.ts';
import { BRIDGE, FAST_PORT, Host, shell, startLogged } from './host.ts';

const CLIENTS = 4;
const SETTLING_MS = 120_000;
/** How long a fault lasts once writes have resumed: the time in which a read could be stale. */
const OVERLAP_MS = 2000;
/** Three times the life of the leader's lease. */
const FROZEN_MS = 12_000;

const { values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '1' },
    fault: { type: 'string', multiple: true, default: [...Object.keys(FAULTS), 'freeze'] },
    // Gives each member's moray only its own server, as a plain shard. The check should then fail.
    control: { type: 'boolean', default: false },
  },
});
const unknown = values.fault.find((name) => name !== 'freeze' && !(name in FAULTS));
assert(!unknown, `the faults are ${Object.keys(FAULTS).join(', ')} and freeze`);

const scratch = await mkdtemp(join(tmpdir(), 'mobula-failover-'));
console.error(`The members' logs and data are in ${scratch}`);
const hosts = [1, 2, 3].map((number) => new Host(number, scratch));
const postgres = hosts.map((host) => host.postgresUrl);

interface Member {
  name: string;
  role: string;
  state: string;
  timeline: number;
}

/** As Patroni sees them, asked of a member that is not `except`. */
async function members(except?: Host): Promise<Member[]> {
  const { address } = hosts.find((host) => host !== except)!;
  const reply = await fetch(`http://${address}:8008/cluster`, {
    signal: AbortSignal.timeout(3000),
  });
  await sleep(250);
  return ((await reply.json()) as { members: Member[] }).members;
}

async function holdersOf(role: 'primary' | 'sync', except?: Host) {
  const word = { primary: 'leader', sync: 'sync_standby' }[role];
  const holders = (await members(except)).filter((member) => member.role === word);
  return hosts.filter((host) => holders.some(({ name }) => name === host.name));
}

const holderOf = async (role: 'primary' | 'sync') => (await holdersOf(role))[0];

function untilWhole() {
  return waitFor(async () => {
    const running = (await members()).filter(({ state }) => /^(running|streaming)$/.test(state));
    const roles = running.map(({ role }) => role).sort();
    const timelines = new Set(running.map(({ timeline }) => timeline));
    return roles.join() === 'leader,sync_standby,sync_standby' && timelines.size === 1;
  }, SETTLING_MS);
}

async function startShard() {
  await chmod(scratch, 0o755);
  const template = join(import.meta.dirname, '../../deploy/patroni/patroni.yml');
  await copyFile(template, join(scratch, 'patroni.yml'));
  await shell(`ip link add bridge0 address 02:00:00:00:00:01 up type bridge
    ip address add ${BRIDGE}/24 dev bridge0`);
  const url = `http://${BRIDGE}:2379`;
  const urls = ['--enable-v2', '--listen-client-urls', url, '--advertise-client-urls', url];
  startLogged(join(scratch, 'etcd.log'), ['etcd', '--data-dir', join(scratch, 'etcd'), ...urls]);
  await waitFor(async () => (await fetch(`${url}/health`)).ok);
  for (const host of hosts) await host.create().then(() => host.startPatroni());
  await untilWhole();
}

async function untilWriting() {
  const now = performance.now();
  await waitFor(() => ledger.hasWrittenSince(now), SETTLING_MS);
}

/** Resolves to the longest pause in writes, from the fault until the shard is whole again. */
async function inflict(name: string) {
  const fault = FAULTS[name]!;
  const host = await waitFor(() => holderOf(fault.victim));
  const struckAt = performance.now();
  await fault.strike(host, cluster);
  await waitFor(async () => {
    const holders = await holdersOf(fault.victim, host);
    return holders.length > 0 && !holders.includes(host);
  }, SETTLING_MS);
  await untilWriting();
  await sleep(OVERLAP_MS);
  await fault.heal?.(host);
  await untilWhole();
  await untilWriting();
  return ledger.longestGapSince(struckAt);
}

/** A frozen shard stays down when its primary dies, until it is unfrozen. */
async function checkFreeze() {
  const statusOf = async () =>
    JSON.parse((await cluster.try('shard', 'status', '--json')).stdout).shards[0];
  const refusalOf = async (...args: string[]) => (await cluster.try('shard', ...args)).stderr;
  assert.match(
    await refusalOf('switchover', 'shard-1', '--to', 'nobody'),
    /not a synchronous standby/,
  );

  await cluster.mobula('shard', 'freeze', 'shard-1', '--reason', 'a trial');
  console.error(await cluster.mobula('shard', 'status'));
  assert.match(await refusalOf('switchover', 'shard-1'), /frozen since .*: a trial; unfreeze/);
  assert.match(await refusalOf('freeze', 'shard-1', '--reason', 'another'), /already frozen/);

  const host = await waitFor(() => holderOf('primary'));
  await FAULTS.kill!.strike(host, cluster);
  await sleep(FROZEN_MS);
  const { state, frozen } = await statusOf();
  assert.deepEqual([state, frozen.reason], ['down', 'a trial']);

  await cluster.mobula('shard', 'unfreeze', 'shard-1');
  await untilWriting();
  assert.equal((await statusOf()).frozen, null);
  await host.startPatroni();
  await untilWhole();
}

await startShard();
const cluster = await startCluster({
  shards: [{ postgres, patroni: hosts.map((host) => host.patroniUrl) }],
});
console.error(`The cluster's are in ${cluster.scratch}`);
const sides = hosts.map(({ sideAddress }) => ({ host: sideAddress, port: FAST_PORT }));
for (const host of hosts) await host.startMoray(values.control ? host.postgresUrl : postgres);
for (const side of sides) await waitFor(() => Registers.isListening(side), SETTLING_MS);
await Registers.prepare(sides[hosts.indexOf((await holderOf('primary'))!)]!);

const workload = new Workload(await preparePlaces(cluster), `${Date.now()}`);
const [ledger, registers] = [new Ledger(new MantaHttp(await cluster.env())), new Registers()];
let isOver = false;
const load = Promise.all([
  workload.run(CLIENTS, () => isOver),
  ledger.run(() => isOver),
  ...sides.map((side) => registers.run(side, () => isOver)),
]);
await untilWriting();

const secondsWithoutWrites: Record<string, number[]> = {};
for (let round = 0; round < Number(values.rounds); round++) {
  for (const name of values.fault.filter((name) => name !== 'freeze')) {
    const seconds = Math.round((await inflict(name)) / 100) / 10;
    (secondsWithoutWrites[name] ??= []).push(seconds);
    console.error(
      `${name}: no write was acknowledged for ${seconds} s (load ${loadavg()[0]!.toFixed(1)})`,
    );
  }
}
if (values.fault.includes('freeze')) await checkFreeze();
isOver = true;
await load;

const findings = {
  lost: await ledger.lost(),
  unreadable: await workload.readAll(50),
  violations: [...workload.violations(), ...registers.violations()],
};
const operations = {
  workload: workload.history.counts,
  registers: registers.history.counts,
  ledger: ledger.acknowledged.length,
};
console.log(JSON.stringify({ secondsWithoutWrites, operations, ...findings }, null, 2));

const isSound = Object.values(findings).flat().length === 0;
if (isSound) {
  await cluster.stop();
  for (const host of hosts) await FAULTS.kill!.strike(host, cluster);
  await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
} else console.error('FAILED. The logs and the data are kept.');
process.exit(isSound ? 0 : 1);
