import { hundredths, levelName, NamedError } from '@mobula/runtime';
import type { ListedInstance } from '../instances/listed-instance.ts';
import { hear, type Testimony } from './evidence.ts';
import { arrange, flatten, type Served } from './timeline.ts';
import type { Trace, TracedRequest } from './trace.ts';
import { describeLogged, judge } from './verdict.ts';

const REQUEST_ID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** A keeper's chore does any amount of work under one id. */
const MAX_SPANS_PER_INSTANCE = 200;

export function isRequestId(text: string): boolean {
  return REQUEST_ID.test(text);
}

/** Fails with `NoSuchRequestError` if no instance that answers knows the id. */
export async function traceRequest(
  requestId: string,
  instances: ListedInstance[],
  secret: string,
): Promise<Trace> {
  const testimonies = await Promise.all(
    instances.map((instance) => hear(instance, requestId, secret)),
  );
  const trace = assembleTrace(requestId, testimonies);
  if (trace) return trace;
  const absent = unreachableAmong(testimonies).map(
    ({ instance, reason }) => `; ${instance} ${reason}`,
  );
  const message = `no instance remembers the request ${requestId}${absent.join('')}`;
  throw new NamedError('NoSuchRequestError', message);
}

export function assembleTrace(requestId: string, testimonies: Testimony[]): Trace | undefined {
  const tries = testimonies
    .flatMap(({ witness, audits }) => audits.map((audit) => ({ witness, audit })))
    .sort((a, b) => a.audit._startTime - b.audit._startTime);
  const [served, previous] = [tries.at(-1), tries.at(-2)?.audit];
  const since = previous
    ? Math.min(previous._startTime + previous.timeTotal, served?.audit._startTime ?? 0)
    : 0;
  const roots = arrange(
    served,
    testimonies.map((testimony) => ({
      ...testimony,
      spans: testimony.spans
        .filter(({ startedAt }) => startedAt >= since)
        .slice(-MAX_SPANS_PER_INSTANCE),
    })),
  );
  const messages = messagesIn(testimonies);
  const zero = roots[0]?.start ?? Date.parse(messages[0]?.time ?? '');
  if (Number.isNaN(zero)) return undefined;

  const rows = flatten(roots);
  const { step: blamed, ...verdict } = judge(served, roots, testimonies);
  return {
    requestId,
    startedAt: new Date(zero).toISOString(),
    durationMs: hundredths(Math.max(zero, ...roots.map(({ end }) => end)) - zero),
    request: served ? requestOf(served, tries.length - 1) : null,
    verdict: { ...verdict, step: blamed ? rows.findIndex(({ step }) => step === blamed) : null },
    steps: rows.map(
      ({ step: { witness, name, peer, start, end, error, requests = 1 }, depth }) => ({
        ...{ instance: witness.name, service: witness.service, name, peer, depth },
        ...{ startMs: hundredths(start - zero), durationMs: hundredths(end - start), error },
        sharedWith: requests > 1 ? requests - 1 : undefined,
      }),
    ),
    messages,
    unreachable: unreachableAmong(testimonies),
  };
}

function requestOf({ witness, audit }: Served, earlierTries: number): TracedRequest {
  const { req, res, operation, err } = audit;
  const { method, url, caller } = req;
  return {
    ...{ method, url, operation, statusCode: res.statusCode, instance: witness.name, earlierTries },
    caller: caller && [caller.login, caller.user ?? []].flat().join('/'),
    error: err && describeLogged(err),
  };
}

function messagesIn(testimonies: Testimony[]): Trace['messages'] {
  return testimonies
    .flatMap(({ witness, messages }) =>
      messages.map(({ time, level, msg, err }) => ({
        ...{ instance: witness.name, time, level: levelName(level) },
        text: err ? `${msg} (${describeLogged(err)})` : msg,
      })),
    )
    .sort((a, b) => a.time.localeCompare(b.time));
}

function unreachableAmong(testimonies: Testimony[]): Trace['unreachable'] {
  return testimonies.flatMap(({ witness: { name, service }, obstacle }) =>
    obstacle === undefined ? [] : { instance: name, service, reason: obstacle },
  );
}
