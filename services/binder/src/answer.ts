/** Turns one DNS query into its response (RFC 1035, with EDNS from RFC 6891). */
import dns, { type Answer, type OptAnswer, type Packet, type Question } from 'dns-packet';
import type { Zone } from './zone.ts';

const HEADER_BYTES = 12;
const PLAIN_UDP_BYTES = 512;
/** Small enough never to be fragmented. */
const EDNS_UDP_BYTES = 1232;
const TCP_BYTES = 65_535;

const RESPONSE_BIT = 0x8000;
const OPCODE_BITS = 0x7800;
const RCODE = { ok: 0, malformed: 1, failure: 2, noSuchName: 3, notImplemented: 4, refused: 5 };
/** The upper bits of BADVERS, 16. */
const BAD_EDNS_VERSION = 1;

type Reply = Pick<Packet, 'answers' | 'authorities' | 'additionals'> & { flags: number };

/** Undefined for what deserves no response, which keeps two servers from answering each other. */
export function answer(zone: Zone, message: Buffer, transport: 'udp' | 'tcp'): Buffer | undefined {
  if (message.length < HEADER_BYTES) return undefined;
  const [id, queryFlags] = [message.readUInt16BE(0), message.readUInt16BE(2)];
  if (queryFlags & RESPONSE_BIT) return undefined;

  const echoed = queryFlags & (OPCODE_BITS | dns.RECURSION_DESIRED);
  const bare = (rcode: number) => dns.encode({ type: 'response', id, flags: echoed | rcode });
  if (queryFlags & OPCODE_BITS) return bare(RCODE.notImplemented);
  const query = readQuery(message);
  if (!query) return bare(RCODE.malformed);

  const { question, edns } = query;
  const reply = edns && edns.ednsVersion > 0 ? { flags: RCODE.ok } : lookUp(zone, question);
  const encode = ({ flags, additionals = [], ...sections }: Reply) =>
    dns.encode({
      ...sections,
      type: 'response',
      id,
      flags: flags | echoed,
      questions: [question],
      additionals: edns ? [...additionals, ednsReply(edns)] : additionals,
    });

  const offeredBytes = Math.min(edns?.udpPayloadSize ?? 0, EDNS_UDP_BYTES);
  const maxBytes = transport === 'tcp' ? TCP_BYTES : Math.max(offeredBytes, PLAIN_UDP_BYTES);
  for (const version of [reply, { ...reply, additionals: [] }]) {
    const response = encode(version);
    if (response.length <= maxBytes) return response;
  }
  return encode({ flags: reply.flags | dns.TRUNCATED_RESPONSE });
}

function readQuery(message: Buffer): { question: Question; edns?: OptAnswer } | undefined {
  try {
    const { questions = [], additionals = [] } = dns.decode(message);
    const [question] = questions;
    const options = additionals.filter((record) => record.type === 'OPT');
    if (!question || questions.length > 1 || options.length > 1) return undefined;

    // A label with a dot or a stray byte does not survive decoding, and could not be echoed.
    const echo = dns.encode({ questions });
    const nameEnd = echo.length - 4;
    if (message.compare(echo, HEADER_BYTES, nameEnd, HEADER_BYTES, nameEnd) !== 0) return undefined;
    return { question, edns: options[0] };
  } catch {
    return undefined;
  }
}

function lookUp(zone: Zone, question: Question): Reply {
  const name = question.name.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase());
  const type: string = question.type;
  if (!zone.contains(name) || question.class !== 'IN' || type.endsWith('XFR')) {
    return { flags: RCODE.refused };
  }

  const records = zone.recordsAt(name);
  // A new binder has not heard from everyone yet. Clients keep their last answer on a failure.
  if (!records && !zone.complete) return { flags: RCODE.failure };

  const flags = dns.AUTHORITATIVE_ANSWER | (records ? RCODE.ok : RCODE.noSuchName);
  const answers = records?.filter((record) => type === 'ANY' || record.type === type) ?? [];
  if (answers.length === 0) return { flags, authorities: [zone.soa] };
  return {
    flags,
    answers: answers.map((record) => ({ ...record, name: question.name })),
    additionals: [...new Set(answers.flatMap(hostNamedBy))].flatMap(
      (host) => zone.recordsAt(host) ?? [],
    ),
  };
}

function hostNamedBy(record: Answer): string[] {
  if (record.type === 'SRV') return [record.data.target];
  return record.type === 'NS' ? [record.data] : [];
}

function ednsReply({ ednsVersion }: OptAnswer): OptAnswer {
  return {
    type: 'OPT',
    name: '.',
    udpPayloadSize: EDNS_UDP_BYTES,
    extendedRcode: ednsVersion > 0 ? BAD_EDNS_VERSION : 0,
    ednsVersion: 0,
    flags: 0,
    flag_do: false,
    options: [],
  };
}
