import type { Express } from 'express';
import type { Serve } from '../call.ts';
import { allowOnly } from '../errors.ts';
import { getState, listParts, listPrefixes, listUploads, redirect } from './browse.ts';
import { createUpload } from './create-upload.ts';
import { abortUpload, commitUpload } from './finish-upload.ts';
import { deletePart, deleteUpload } from './force-delete.ts';
import { headPart, putPart } from './parts.ts';
import { touchTop } from './top.ts';

const UPLOAD = '/:login/uploads/:prefix/:id';
/** An upload's id where its prefix belongs. */
const BY_ID = /^\/(?<login>[^/]+)\/uploads\/(?<id>[0-9a-f-]{36})(?:\/(?<part>[^/]+))?\/?$/;

export function routeUploads(app: Express, serve: Serve): void {
  app
    .route('/:login/uploads')
    .post(serve('createupload', createUpload))
    .get(serve('listuploads', listPrefixes))
    .all(serve('changeuploads', touchTop));
  app.all(BY_ID, serve('redirectupload', redirect));
  app
    .route('/:login/uploads/:prefix')
    .get(serve('listuploads', listUploads))
    .all(allowOnly('GET, HEAD'));
  app
    .route(UPLOAD)
    .get(serve('listparts', listParts))
    .delete(serve('deleteupload', deleteUpload))
    .all(allowOnly('GET, HEAD'));
  app
    .route(`${UPLOAD}/state`)
    .head(allowOnly('GET'))
    .get(serve('getupload', getState))
    .all(allowOnly('GET'));
  app.route(`${UPLOAD}/commit`).post(serve('commitupload', commitUpload)).all(allowOnly('POST'));
  app.route(`${UPLOAD}/abort`).post(serve('abortupload', abortUpload)).all(allowOnly('POST'));
  app
    .route(`${UPLOAD}/:part`)
    .put(serve('uploadpart', putPart))
    .head(serve('headpart', headPart))
    .delete(serve('deletepart', deletePart))
    .all(allowOnly('PUT, HEAD'));
}
