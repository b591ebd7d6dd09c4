import { isIP, SocketAddress } from 'node:net';
import type { ValueType } from './value-type.ts';

/** An address is a network whose prefix is all of it. */
interface Network {
  widthBits: 32 | 128;
  address: bigint;
  prefixBits: number;
}

export const ip: ValueType = {
  sqlType: 'inet',
  expected: 'an IPv4 or IPv6 address',
  encode: (input) => (isAddress(input) ? formatAddress(networkOf(input)) : undefined),
  decode: (text) => text,
  compare: compareNetworks,
};

export const subnet: ValueType = {
  sqlType: 'cidr',
  expected: 'a subnet such as 10.0.0.0/8',
  encode(input) {
    if (!isAddress(/^(.*)\/\d{1,3}$/.exec(input)?.[1] ?? '')) return undefined;
    const network = networkOf(input);
    if (network.prefixBits > network.widthBits) return undefined;
    const address = keepPrefix(network, network.prefixBits);
    return `${formatAddress({ ...network, address })}/${network.prefixBits}`;
  },
  decode: (text) => text,
  compare: compareNetworks,
};

/** As PostgreSQL's `<<`: a subnet of one address does not hold that address. */
export function isStrictlyWithin(innerText: string, outerText: string): boolean {
  const [inner, outer] = [networkOf(innerText), networkOf(outerText)];
  return (
    inner.widthBits === outer.widthBits &&
    inner.prefixBits > outer.prefixBits &&
    keepPrefix(inner, outer.prefixBits) === outer.address
  );
}

function compareNetworks(aText: string, bText: string): number {
  const [a, b] = [networkOf(aText), networkOf(bText)];
  return a.widthBits - b.widthBits || Number(a.address - b.address) || a.prefixBits - b.prefixBits;
}

function isAddress(text: string): boolean {
  return isIP(text) !== 0 && !text.includes('%');
}

function keepPrefix({ address, widthBits }: Network, prefixBits: number): bigint {
  const hostBits = BigInt(widthBits - prefixBits);
  return (address >> hostBits) << hostBits;
}

function networkOf(text: string): Network {
  const [address = '', prefix] = text.split('/');
  const widthBits = address.includes(':') ? 128 : 32;
  const [head = '', tail = ''] = address.split('::').map(hexOf);
  return {
    widthBits,
    address: BigInt(`0x${head.padEnd(widthBits / 4 - tail.length, '0')}${tail}`),
    prefixBits: Number(prefix ?? widthBits),
  };
}

/** The hex digits of groups that colons separate. The last may be a dotted IPv4 address. */
function hexOf(groups: string): string {
  const octetHex = (octet: string) => Number(octet).toString(16).padStart(2, '0');
  const groupHex = (group: string) =>
    group.includes('.') ? group.split('.').map(octetHex).join('') : group.padStart(4, '0');
  return groups && groups.split(':').map(groupHex).join('');
}

function formatAddress({ address, widthBits }: Network): string {
  const hex = address.toString(16).padStart(widthBits / 4, '0');
  if (widthBits === 32) return Buffer.from(hex, 'hex').join('.');
  return new SocketAddress({ family: 'ipv6', address: hex.replace(/.{4}\B/g, '$&:') }).address;
}
