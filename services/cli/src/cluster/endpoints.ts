import type { InstanceStatus } from '../supervisor/supervised.ts';

export type Endpoints = Partial<Record<'manta' | 's3' | 'console' | 'moray', string>>;

/** Where clients reach a cluster: the first instance of each service. */
export function endpointsOf(instances: InstanceStatus[]): Endpoints {
  const first = (wanted: string) => instances.find(({ service }) => service === wanted);
  const { url, ports } = first('webapi') ?? {};
  const onPort = (port: number | undefined) =>
    port === undefined ? undefined : url?.replace(/\d+$/, String(port));
  return {
    manta: url ?? undefined,
    s3: onPort(ports?.s3TlsPort ?? ports?.s3Port),
    console: onPort(ports?.consoleTlsPort ?? ports?.consolePort),
    moray: first('electric-moray')?.url ?? undefined,
  };
}
