import type { Registration } from '@mobula/discovery';
import type { Answer, SoaAnswer } from 'dns-packet';
import type { InstanceRegistry } from './registry.ts';

const TTL_S = 1;

/** The binder's own entry in the zone. */
export interface Self extends Pick<Registration, 'address' | 'services'> {
  name: string;
}

/**
 * The registry as DNS records. An instance `mako-1` that offers `_http._tcp.mako-1.stor` has an SRV
 * record there, and address records at `mako-1.instance` (the SRV target) and at `mako-1.stor`.
 */
export class Zone {
  private names = new Map<string, Answer[]>();
  private builtAt = 0;

  constructor(
    readonly domain: string,
    private readonly registry: InstanceRegistry,
    private readonly self: Self,
  ) {}

  get complete(): boolean {
    return this.registry.complete;
  }

  /** Its times are all short, and absence may not be cached: instances come and go. */
  get soa(): SoaAnswer {
    const data = {
      mname: this.hostOf(this.self.name),
      rname: `hostmaster.${this.domain}`,
      serial: this.registry.serial,
      refresh: TTL_S,
      retry: TTL_S,
      expire: TTL_S,
      minimum: 0,
    };
    return { type: 'SOA', name: this.domain, ttl: 0, data };
  }

  contains(name: string): boolean {
    return name === this.domain || name.endsWith(`.${this.domain}`);
  }

  /** Undefined if the name does not exist. One that only has names below it does exist. */
  recordsAt(name: string): readonly Answer[] | undefined {
    if (this.builtAt !== this.registry.serial) this.build();
    return this.names.get(name);
  }

  private build(): void {
    const { domain, soa, self } = this;
    const ns: Answer = { type: 'NS', name: domain, ttl: TTL_S, data: soa.data.mname };
    this.names = new Map([[domain, [soa, ns]]]);
    this.builtAt = this.registry.serial;

    const instances = [[self.name, self] as const, ...this.registry.instances];
    for (const [instance, { address, services }] of instances) {
      const target = this.hostOf(instance);
      this.addAddress(target, address);
      for (const { name, port } of services) {
        const data = { target, port, priority: 0, weight: 1 };
        this.listAt(`${name}.${domain}`).push({
          type: 'SRV',
          name: `${name}.${domain}`,
          ttl: TTL_S,
          data,
        });
        this.addAddress([...name.split('.').slice(2), domain].join('.'), address);
      }
    }
  }

  private hostOf(instance: string): string {
    return `${instance}.instance.${this.domain}`;
  }

  private addAddress(name: string, address: string): void {
    const records = this.listAt(name);
    if (records.some((record) => 'data' in record && record.data === address)) return;
    records.push({ type: address.includes(':') ? 'AAAA' : 'A', name, ttl: TTL_S, data: address });
  }

  private listAt(name: string): Answer[] {
    let records = this.names.get(name);
    if (!records) {
      this.names.set(name, (records = []));
      this.listAt(name.slice(name.indexOf('.') + 1));
    }
    return records;
  }
}
