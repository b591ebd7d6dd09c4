import type { Presence } from '@mobula/discovery';

/** An instance that the cluster has, or had until it died or was stopped. */
export interface ListedInstance {
  name: string;
  service: string;
  /** For a moray, and for a PostgreSQL that a supervisor runs. */
  shard?: string;
  /** `http://HOST:PORT/metrics`. For an instance that is away, where it last was. */
  metricsUrl: string | null;
  presence: Presence;
  /** Epoch milliseconds. When it fell silent or withdrew, if that is known. */
  since?: number;
}

/** Lists a cluster's instances, in the order of `compareInstances`. */
export type InstanceSource = () => Promise<ListedInstance[]>;

/** From the front door inwards. Any other service comes after these. */
export const TIERS = [
  'webapi',
  'electric-moray',
  'moray',
  'postgres',
  'mako',
  'keeper',
  'runner',
  'binder',
];

type Named = Pick<ListedInstance, 'name' | 'service'>;

export function compareInstances(a: Named, b: Named): number {
  const rank = ({ service }: Named) =>
    TIERS.includes(service) ? TIERS.indexOf(service) : TIERS.length;
  return (
    rank(a) - rank(b) ||
    a.service.localeCompare(b.service, 'en') ||
    a.name.localeCompare(b.name, 'en', { numeric: true })
  );
}
