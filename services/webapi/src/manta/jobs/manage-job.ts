import { type Job, MAX_INPUT_BATCH, takesInput } from '@mobula/jobs';
import { acceptBody } from '../../http/body.ts';
import type { Call } from '../call.ts';
import { inputBatches } from './input-lines.ts';
import { invalidJobState, requestedJob } from './requested-job.ts';

/** The body may be of any length. If the request fails midway, the inputs before that point stay. */
export async function addInputs(call: Call): Promise<void> {
  const { jobs, exchange, settings, query } = call;
  const { job, progress } = await requestedJob(call, 'managejob');
  const closed = () => invalidJobState(job, 'takes no more input');
  if (!takesInput(progress)) throw closed();

  const body = acceptBody(exchange, settings.uploadIdleMs);
  for await (const paths of inputBatches(body, MAX_INPUT_BATCH)) {
    if (!(await jobs.addInputs(job, paths, exchange))) throw closed();
  }
  if (query.get('end') === 'true') await end(call, job);
  exchange.reply(204);
}

export async function endInput(call: Call): Promise<void> {
  const { job } = await requestedJob(call, 'managejob');
  await end(call, job);
  call.exchange.reply(202);
}

export async function cancelJob(call: Call): Promise<void> {
  const { jobs, exchange } = call;
  const { job } = await requestedJob(call, 'managejob');
  if (!(await jobs.cancel(job.id, exchange))) throw invalidJobState(job, 'is already done');
  exchange.reply(202);
}

async function end({ jobs, exchange }: Call, job: Job): Promise<void> {
  if (!(await jobs.endInput(job.id, exchange))) throw invalidJobState(job, 'is already done');
}
