import type { Cluster } from '../harness/index.ts';
import type { Host } from './host.ts';

export interface Fault {
  /** The role of the member that it strikes. */
  victim: 'primary' | 'sync';
  strike(host: Host, cluster: Cluster): Promise<unknown>;
  heal?(host: Host): Promise<unknown>;
}

const signal = (host: Host, name: NodeJS.Signals) => Promise.resolve(host.patroni!.kill(name));

const kill = {
  strike: (host: Host) => signal(host, 'SIGKILL').then(() => host.killPostgres()),
  heal: (host: Host) => host.startPatroni(),
};
const cut = { strike: (host: Host) => host.cut(), heal: (host: Host) => host.reconnect() };

export const FAULTS: Record<string, Fault> = {
  kill: { victim: 'primary', ...kill },
  'kill-postgres': { victim: 'primary', strike: (host) => host.killPostgres() },
  cut: { victim: 'primary', ...cut },
  // In these two nothing demotes the old primary, which goes on serving whoever can reach it.
  'stop-patroni': {
    victim: 'primary',
    strike: (host) => signal(host, 'SIGSTOP'),
    heal: (host) => signal(host, 'SIGCONT'),
  },
  'stop-patroni-and-cut': {
    victim: 'primary',
    strike: (host) => signal(host, 'SIGSTOP').then(() => host.cut()),
    heal: (host) => host.reconnect().then(() => signal(host, 'SIGCONT')),
  },
  'kill-standby': { victim: 'sync', ...kill },
  'cut-standby': { victim: 'sync', ...cut },
  switchover: {
    victim: 'primary',
    strike: (_host, cluster) => cluster.mobula('shard', 'switchover', 'shard-1'),
  },
};
