// These routes name no account, so only operators get through to them.
import {
  newNoticeSchema,
  NOTICE_STATES,
  noticeChangesSchema,
  type Notices,
} from '@mobula/operations';
import { NamedError } from '@mobula/runtime';
import { StoreError } from '@mobula/store';
import type { Router } from 'express';
import { HttpError } from '../http/errors.ts';
import { allowOnly } from '../manta/errors.ts';
import type { AdminCall, ServeAdmin } from './call.ts';

export function routeCluster(router: Router, serve: ServeAdmin): void {
  router
    .route('/cluster')
    .get(serve('getcluster', ({ backend }) => backend.oversight.state()))
    .all(allowOnly('GET'));
  router
    .route('/doctor')
    .get(serve('getdoctor', ({ backend }) => backend.oversight.diagnosis()))
    .all(allowOnly('GET'));
  router
    .route('/notices')
    .get(serve('listnotices', listNotices))
    .post(serve('createnotice', createNotice))
    .all(allowOnly('GET, POST'));
  router
    .route('/notices/:id')
    .get(serve('getnotice', (call) => onNotices(call, (notices) => notices.get(call.param('id')))))
    .put(serve('changenotice', changeNotice))
    .all(allowOnly('GET, PUT'));
}

async function listNotices(call: AdminCall) {
  const wanted = call.exchange.request.query.state;
  const state = NOTICE_STATES.find((known) => known === wanted);
  if (wanted !== undefined && !state) {
    throw new HttpError(400, 'InvalidArgument', `state must be one of ${NOTICE_STATES.join(', ')}`);
  }
  return { notices: await onNotices(call, (notices) => notices.list(state)) };
}

async function createNotice(call: AdminCall) {
  const notice = await call.body(newNoticeSchema);
  return onNotices(call, (notices) => notices.create(notice));
}

async function changeNotice(call: AdminCall) {
  const changes = await call.body(noticeChangesSchema);
  return onNotices(call, (notices) => notices.change(call.param('id'), changes));
}

function onNotices<Result>({ backend }: AdminCall, work: (notices: Notices) => Promise<Result>) {
  return work(backend.oversight.notices).catch((cause: unknown) => {
    if (!(cause instanceof NamedError) || cause.name === 'FormatVersionError') throw cause;
    const { name, message } = cause;
    if (name === 'NoSuchNoticeError') throw new HttpError(404, 'ResourceNotFound', message);
    if (name === 'NoticeLimitError') throw new HttpError(409, 'LimitExceeded', message);
    throw new StoreError('MetadataUnavailable', `the notices are out of reach (${name})`, {
      cause,
    });
  });
}
