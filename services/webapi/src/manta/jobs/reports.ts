import { type Report, statusOf } from '@mobula/jobs';
import { Readable } from 'node:stream';
import type { Call, Handler } from '../call.ts';
import { replyJson } from '../json.ts';
import { requestedJob } from './requested-job.ts';

export async function getStatus(call: Call): Promise<void> {
  const { job, progress } = await requestedJob(call, 'getjob');
  replyJson(call.exchange, 200, statusOf(job, progress));
}

/** All of a list, however long. The stock client asks for JSON even of text, so `Accept` is ignored. */
export function getReport(report: Report): Handler {
  const type = report === 'err' ? 'application/x-json-stream; type=job-error' : 'text/plain';
  return async (call) => {
    const { jobs, exchange } = call;
    const { job } = await requestedJob(call, 'getjob');
    const body = Readable.from(jobs.ledger.render(job.id, report, exchange), { objectMode: false });
    await exchange.send(200, { 'Content-Type': type }, undefined, body);
  };
}
