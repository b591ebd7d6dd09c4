import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { MOBULA_SIDES, type SideName, TITLES } from './sides.ts';
import { DEFAULT_WORKLOADS, WORKLOADS } from './workloads.ts';

const SIDES = Object.keys(TITLES) as SideName[];
const NAMES = WORKLOADS.map(({ name }) => name);
/** Enough for each listing to start at a random name. */
const DEFAULT_OBJECTS = 5000;

const USAGE = `Usage: npm run bench:ceph -- [OPTIONS]
  --workloads LIST  of ${NAMES.join(',')} (default: all but the floods)
  --sides LIST      of ${SIDES.join(',')} (default: all)
  --no-peers        leave out ceph and nginx
  --seconds N       the length of a round (default: 5)
  --rounds N        for each workload and side (default: 3)
  --objects N       small objects on each side, at least 1000 (default: ${DEFAULT_OBJECTS})
  --spec FILE       a JSON spec for Mobula's cluster (default: none)`;

function pick<Name extends string>(list: string, known: Name[]) {
  const unknown = list.split(',').find((name) => !known.includes(name as Name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(', ')}`);
  return known.filter((name) => list.split(',').includes(name));
}

function atLeast(least: number, option: string, text: string) {
  if (Number(text) >= least && Number.isFinite(Number(text))) return Number(text);
  throw new Error(`--${option} must be a number of at least ${least}, not "${text}"`);
}

function parse() {
  const { values } = parseArgs({
    options: {
      workloads: { type: 'string', default: DEFAULT_WORKLOADS.map(({ name }) => name).join() },
      sides: { type: 'string', default: SIDES.join() },
      'no-peers': { type: 'boolean' },
      seconds: { type: 'string', default: '5' },
      rounds: { type: 'string', default: '3' },
      objects: { type: 'string' },
      spec: { type: 'string' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }

  const names = pick(values.workloads, NAMES);
  const wanted = (side: SideName) => !values['no-peers'] || MOBULA_SIDES.includes(side);
  const sides = pick(values.sides, SIDES).filter(wanted);
  if (sides.length === 0) throw new Error('--no-peers leaves none of these sides');
  return {
    workloads: WORKLOADS.filter(({ name }) => names.includes(name)),
    sides,
    seconds: atLeast(0.1, 'seconds', values.seconds),
    rounds: Math.floor(atLeast(1, 'rounds', values.rounds)),
    objects: Math.floor(atLeast(1000, 'objects', values.objects ?? `${DEFAULT_OBJECTS}`)),
    /** Even for writes alone, which do not need them. */
    alwaysPopulate: values.objects !== undefined,
    spec: values.spec === undefined ? {} : JSON.parse(readFileSync(values.spec, 'utf8')),
  };
}

/** Exits on bad usage. */
export function readOptions() {
  try {
    return parse();
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}
