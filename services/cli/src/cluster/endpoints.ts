import type { InstanceStatus } from '../supervisor/supervised.ts';

export type Endpoints = Partial<Record<'manta' | 's3' | 'moray', string>>;

/** Where clients reach a cluster: the first instance of each service. */
export function endpointsOf(instances: InstanceStatus[]): Endpoints {
  const first = (wanted: string) => instances.find(({ service }) => service === wanted);
  const { url, ports } = first('webapi') ?? {};
  const s3Port = ports?.s3TlsPort ?? ports?.s3Port;
  return {
    manta: url ?? undefined,
    s3: s3Port === undefined ? undefined : url?.replace(/\d+$/, String(s3Port)),
    moray: first('electric-moray')?.url ?? undefined,
  };
}
