/** Says why a request failed, or where its time went. */
import { type LoggedError, SLOW_MS } from '@mobula/runtime';
import type { AuditRecord, Testimony } from './evidence.ts';
import { flatten, ROUTER, type Served, slowest, type Step } from './timeline.ts';
import type { Verdict } from './trace.ts';

const CLIENT = 'client';
const CLIENT_CLOSED = 499;

interface Finding {
  culprit: string | null;
  text: string;
  step?: Step;
}

export type Judgement = Omit<Verdict, 'step'> & { step: Step | undefined };

export function judge(
  served: Served | undefined,
  roots: Step[],
  testimonies: Testimony[],
): Judgement {
  const [outcome, opening, { culprit, text, step }] = served
    ? judgeRequest(served, roots, testimonies)
    : ([
        'unfinished',
        'No webapi has a record of it: it is still under way, or came by another way.',
        failureAmong(roots) ?? delayIn(roots),
      ] as const);
  const states = testimonies
    .filter(({ witness, obstacle }) => obstacle && namesOf(witness).includes(culprit ?? ''))
    .map(({ witness, obstacle = '' }) => `Right now ${witness.name} ${obstacle}.`);
  return { outcome, culprit, summary: [opening, text, ...states].join(' ').trim(), step };
}

export function describeLogged({ name, code, message }: LoggedError): string {
  return `${code ?? name}: ${message}`;
}

export function formatMs(ms: number): string {
  if (ms >= 10_000) return `${(ms / 1000).toFixed(1)} s`;
  return `${ms.toFixed(ms < 1 ? 2 : ms < 100 ? 1 : 0)} ms`;
}

function judgeRequest(
  { audit, witness }: Served,
  roots: Step[],
  testimonies: Testimony[],
): [Verdict['outcome'], opening: string, Finding] {
  const { res, err, timeTotal } = audit;
  const [status, took] = [res.statusCode, formatMs(timeTotal)];
  const failure = failureAmong(roots[0]?.children.filter(isOwnCall) ?? []);
  const delay = clientDelay(audit) ?? delayIn(roots);
  const isSlow = timeTotal >= SLOW_MS;

  if (status === CLIENT_CLOSED) return ['abandoned', `The client left after ${took}.`, delay];
  if (audit.throttled && status === 503 && !failure) {
    return ['refused', `Throttled after ${took}.`, { culprit: witness.name, text: sentence(err) }];
  }
  if (status >= 500) {
    const explained = failureIn(err, witness.name, testimonies);
    // Which nodes were tried says less than which are full.
    const finding = status === 507 ? { ...explained, step: failure?.step } : (failure ?? explained);
    return ['failed', `Failed with ${status} after ${took}.`, finding];
  }
  if (status >= 400) {
    const opening = `Refused with ${status} after ${took}. ${sentence(err)}`.trim();
    return ['refused', opening, isSlow ? delay : { culprit: null, text: '' }];
  }

  const opening = `Answered ${status} in ${took}.`;
  if (!failure) return [isSlow ? 'slow' : 'ok', opening, delay];
  const detour = `It got round a failure: ${failure.text}`;
  const text =
    failure.culprit === delay.culprit ? `${delay.text} ${detour}` : `${detour} ${delay.text}`;
  return [isSlow ? 'slow' : 'ok', opening, { ...failure, text }];
}

function isOwnCall({ kind }: Step): boolean {
  return kind === 'metadata' || kind === 'bytes';
}

/** Follows the call that failed after the longest time down to where its trouble began. */
function failureAmong(calls: Step[]): Finding | undefined {
  const [call] = calls
    .filter(({ error }) => error !== undefined)
    .sort((a, b) => b.end - b.start - (a.end - a.start));
  if (!call) return undefined;
  const { step = call } =
    flatten([call])
      .filter(({ step }) => step.error !== undefined && !step.error.startsWith('CancelledError'))
      .sort((a, b) => b.depth - a.depth)[0] ?? {};

  // An instance keeps only the name of an everyday error. Its caller has the words too.
  const { error = '' } = call.error?.startsWith(step.error ?? '') ? call : step;
  const culprit = responsibleFor(step);
  return { culprit, step, text: `${culprit} did not serve ${describeCall(call)} (${error}).` };
}

/** For a failure that no call explains: the first instance or shard that the error names. */
function failureIn(
  error: LoggedError | undefined,
  webapi: string,
  testimonies: Testimony[],
): Finding {
  const chain: LoggedError[] = [];
  for (let link = error; link; link = link.cause) chain.unshift(link);
  const known = new Set(testimonies.flatMap(({ witness }) => namesOf(witness)));
  const words = chain.flatMap(({ message }) => message.split(/[^a-z0-9-]+/));
  const culprit = words.find((word) => known.has(word)) ?? webapi;
  const cause = chain.length > 1 ? ` The cause: ${sentence(chain[0])}` : '';
  return { culprit, text: sentence(error) + cause };
}

function clientDelay({ clientWait = 0, timeTotal, req }: AuditRecord): Finding | undefined {
  if (clientWait < timeTotal / 2) return undefined;
  const deed = req.method === 'GET' ? 'take' : 'send';
  return {
    culprit: CLIENT,
    text: `It waited ${formatMs(clientWait)} for the client to ${deed} the bytes.`,
  };
}

function delayIn(roots: Step[]): Finding {
  const { step, ms = 0 } = slowest(roots) ?? {};
  if (!step) return { culprit: null, text: '' };
  const culprit = responsibleFor(step);
  return {
    culprit,
    step,
    text: `The slowest step took ${formatMs(ms)}: ${describeDelay(step, culprit)}.`,
  };
}

function describeDelay({ kind, name, witness, children }: Step, culprit: string): string {
  switch (kind) {
    case 'request':
      return `${witness.name}'s own work`;
    case 'phase':
      return name === 'throttle'
        ? `waiting for a turn in ${witness.name}, where the account had more than its share under way`
        : `authentication in ${witness.name}`;
    case 'served':
      return `${name} in ${witness.name}${witness.shard ? `, with ${witness.shard}'s PostgreSQL` : ''}`;
    default:
      return children.length === 0
        ? `${witness.name} waiting for ${culprit}`
        : `the way from ${witness.name} to ${culprit} and back, with any queue on it`;
  }
}

function describeCall({ kind, name }: Step): string {
  return kind === 'bytes' ? 'a blob' : `the ${name}`;
}

/** A call's own time is spent on the way to whoever served it, or else waiting for whom it meant. */
function responsibleFor({ kind, witness, peer, children }: Step): string {
  if (kind === 'metadata') return children[0]?.witness.name ?? peer ?? ROUTER;
  return peer ?? witness.shard ?? witness.name;
}

function namesOf({ name, shard, service }: Testimony['witness']): string[] {
  return [name, ...(shard === undefined ? [] : [shard]), ...(service === ROUTER ? [ROUTER] : [])];
}

function sentence(error: LoggedError | undefined): string {
  return error ? `${describeLogged(error)}.` : '';
}
