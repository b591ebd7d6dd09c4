import { delegate } from '@mobula/auth';
import {
  type Definition,
  definitionSchema,
  type Job,
  JobDirectory,
  MAX_DEFINITION_BYTES,
  type RunnerReport,
  type Runners,
  wake,
} from '@mobula/jobs';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { defaultCopies } from '../../config.ts';
import { provenanceOf } from '../../http/caller.ts';
import { HttpError } from '../../http/errors.ts';
import { requestedRoles } from '../attributes.ts';
import type { Call } from '../call.ts';
import { readJson } from '../json.ts';
import { openJobsDirectory } from './requested-job.ts';

/** Runners look at every live job in turn. Creations that race may pass this by a few. */
const MAX_LIVE_JOBS_PER_ACCOUNT = 256;
/** The runners of a cluster that has only just started may not have reported yet. */
const MAX_RUNNER_WAIT_MS = 5000;
const RUNNER_POLL_MS = 200;

export async function createJob(call: Call): Promise<void> {
  const { exchange, store, jobs, owner, settings } = call;
  await openJobsDirectory(call, 'createjob');
  const creator = delegate(call.caller, provenanceOf(exchange));
  requireRightToWrite(call);
  const definition = await requestedDefinition(call);
  const [runners] = await Promise.all([requireRunners(call.runners), requireRoom(call)]);

  const job: Job = {
    ...definition,
    id: randomUUID(),
    owner: { uuid: owner.uuid, login: owner.login },
    creator,
    roles: requestedRoles(call),
    copies: defaultCopies(settings),
    region: settings.region,
    createdAt: Date.now(),
  };
  const directory = new JobDirectory(store, job, owner, exchange);
  await directory.create();
  await jobs.create(job, exchange);
  for (const runner of runners) wake(runner, settings.secret);
  exchange.reply(201, { Location: directory.path().toString() });
}

/** A job stores its results on its creator's behalf. */
function requireRightToWrite({ access }: Call): void {
  const missing = (['putdirectory', 'putobject'] as const).find((right) => !access.mayEver(right));
  if (missing === undefined) return;
  const message = `a job stores its outputs, but no active role allows ${missing}`;
  throw new HttpError(403, 'MissingPermission', message);
}

async function requestedDefinition({ exchange, settings }: Call): Promise<Definition> {
  const misfit = (problems: string) => new HttpError(400, 'InvalidJob', problems);
  const definition = await readJson(exchange, {
    schema: definitionSchema,
    maxBytes: MAX_DEFINITION_BYTES,
    idleMs: settings.uploadIdleMs,
    misfit,
  });
  if (definition.options && !exchange.isOperator) throw misfit('options: only for operators');
  return definition;
}

async function requireRoom({ jobs, owner, exchange }: Call): Promise<void> {
  const live = await jobs.list(owner.uuid, { onlyLive: true }, exchange);
  if (live.length < MAX_LIVE_JOBS_PER_ACCOUNT) return;
  const message = `${owner.login} has ${live.length} live jobs, the limit; end or cancel some`;
  throw new HttpError(409, 'LimitExceeded', message);
}

async function requireRunners(runners: Runners): Promise<RunnerReport[]> {
  const deadline = Date.now() + MAX_RUNNER_WAIT_MS;
  while (true) {
    const live = (await runners.readAll()).filter(({ until }) => until > Date.now());
    const fit = live.filter(({ obstacle }) => obstacle === undefined);
    if (fit.length > 0) return fit;
    const [first] = live;
    if (first) throw cannotRun(`${first.runner} has no sandbox: ${first.obstacle ?? ''}`);
    if (Date.now() > deadline) throw cannotRun('no runner is up; start one beside each mako');
    await sleep(RUNNER_POLL_MS);
  }
}

function cannotRun(reason: string): HttpError {
  return new HttpError(503, 'ServiceUnavailable', `this cluster cannot run jobs, since ${reason}`);
}
