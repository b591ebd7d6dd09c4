import type { Express } from 'express';
import type { Serve } from '../call.ts';
import { allowOnly } from '../errors.ts';
import { createJob } from './create-job.ts';
import { listJobs, listLiveJobs } from './list-jobs.ts';
import { addInputs, cancelJob, endInput } from './manage-job.ts';
import { Medusa } from './medusa.ts';
import { getReport, getStatus } from './reports.ts';

const LIVE = '/:login/jobs/:id/live';

/** The rest of `/:login/jobs` is an ordinary tree. */
export function routeJobs(app: Express, serve: Serve): void {
  app.route('/:login/jobs').post(serve('createjob', createJob)).get(serve('listjobs', listJobs));
  app.get('/:login/jobs/live', serve('listjobs', listLiveJobs));
  app.route(`${LIVE}/status`).get(serve('getjob', getStatus)).all(allowOnly('GET'));
  app
    .route(`${LIVE}/in`)
    .get(serve('getjobinput', getReport('in')))
    .post(serve('addjobinput', addInputs))
    .all(allowOnly('GET, POST'));
  app.route(`${LIVE}/in/end`).post(serve('endjobinput', endInput)).all(allowOnly('POST'));
  app.route(`${LIVE}/cancel`).post(serve('canceljob', cancelJob)).all(allowOnly('POST'));
  app
    .route(`${LIVE}/out`)
    .get(serve('getjoboutput', getReport('out')))
    .all(allowOnly('GET'));
  app
    .route(`${LIVE}/fail`)
    .get(serve('getjobfailures', getReport('fail')))
    .all(allowOnly('GET'));
  app
    .route(`${LIVE}/err`)
    .get(serve('getjoberrors', getReport('err')))
    .all(allowOnly('GET'));

  const medusa = new Medusa();
  app.get(
    '/:login/medusa/attach/:id/master',
    serve('mlogin', (call) => medusa.attachUser(call)),
  );
  app.get(
    '/:login/medusa/attach/:id/slave',
    serve('mlogin', (call) => medusa.attachTask(call)),
  );
}
