/**
 * The system calls that a task may not make, as a classic BPF program. Each would get around a limit,
 * reach something of the host's that has no namespace, or widen the attack on the kernel.
 */
import { constants } from 'node:os';

type Numbers = Record<'x64' | 'arm64', number>;
type Instruction = [code: number, ifTrue: number, ifFalse: number, operand: number];

const AUDIT_ARCH: Numbers = { x64: 0xc000003e, arm64: 0xc00000b7 };

/** These fail as they would on an older kernel, so that programs fall back on something else. */
const ABSENT: Record<string, Numbers> = {
  // Memory that belongs to no process and to no scratch file.
  memfd_create: { x64: 319, arm64: 279 },
  memfd_secret: { x64: 447, arm64: 447 },
  shmget: { x64: 29, arm64: 194 },
  msgget: { x64: 68, arm64: 186 },
  semget: { x64: 64, arm64: 190 },
  // The session keyring is the runner's.
  add_key: { x64: 248, arm64: 217 },
  request_key: { x64: 249, arm64: 218 },
  keyctl: { x64: 250, arm64: 219 },
  bpf: { x64: 321, arm64: 280 },
  perf_event_open: { x64: 298, arm64: 241 },
  io_uring_setup: { x64: 425, arm64: 425 },
  userfaultfd: { x64: 323, arm64: 282 },
  ptrace: { x64: 101, arm64: 117 },
  // A filter cannot read its flags.
  clone3: { x64: 435, arm64: 435 },
};

const CLONE: Numbers = { x64: 56, arm64: 220 };
const UNSHARE: Numbers = { x64: 272, arm64: 97 };
const SOCKET: Numbers = { x64: 41, arm64: 198 };
/** In a user namespace of its own, a task could mount a tmpfs of any size. */
const CLONE_NEWUSER = 0x10000000;
/** Reaches the hypervisor from any network namespace. */
const AF_VSOCK = 40;
/** Marks the calls of the x32 ABI, which has numbers of its own. */
const X32_BIT = 0x40000000;

const [LOAD, IF_EQUAL, IF_ANY_BIT, RETURN] = [0x20, 0x15, 0x45, 0x06];
const OFFSETS = { call: 0, arch: 4, firstArgument: 16 };
const ALLOW: Instruction = [RETURN, 0, 0, 0x7fff0000];
const fail = (errno: number): Instruction => [RETURN, 0, 0, 0x00050000 + errno];

/** Undefined on a processor whose calls are not listed here. */
export function seccompFilter(arch: string = process.arch): Buffer | undefined {
  if (arch !== 'x64' && arch !== 'arm64') return undefined;
  const { ENOSYS, EPERM } = constants.errno;
  const refuseIf = (call: Numbers, test: number, operand: number): Instruction[] => [
    [IF_EQUAL, 0, 4, call[arch]],
    [LOAD, 0, 0, OFFSETS.firstArgument],
    [test, 0, 1, operand],
    fail(EPERM),
    ALLOW,
  ];

  const program: Instruction[] = [
    [LOAD, 0, 0, OFFSETS.arch],
    [IF_EQUAL, 1, 0, AUDIT_ARCH[arch]],
    fail(ENOSYS),
    [LOAD, 0, 0, OFFSETS.call],
    [IF_ANY_BIT, 0, 1, X32_BIT],
    fail(ENOSYS),
    ...Object.values(ABSENT).flatMap((call): Instruction[] => [
      [IF_EQUAL, 0, 1, call[arch]],
      fail(ENOSYS),
    ]),
    ...refuseIf(CLONE, IF_ANY_BIT, CLONE_NEWUSER),
    ...refuseIf(UNSHARE, IF_ANY_BIT, CLONE_NEWUSER),
    ...refuseIf(SOCKET, IF_EQUAL, AF_VSOCK),
    ALLOW,
  ];
  return Buffer.concat(program.map(encode));
}

function encode([code, ifTrue, ifFalse, operand]: Instruction): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeUInt16LE(code, 0);
  bytes.writeUInt8(ifTrue, 2);
  bytes.writeUInt8(ifFalse, 3);
  bytes.writeUInt32LE(operand, 4);
  return bytes;
}
