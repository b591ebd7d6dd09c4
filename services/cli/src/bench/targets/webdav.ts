import { HEADERS } from '@mobula/mako-client';
import { hash } from 'node:crypto';
import { unescape } from 'node:querystring';
import { basePath, type Dialect } from './http-target.ts';

/** A listing is nginx's `autoindex_format json`, which has no pages. */
export function webdavDialect(url: URL, name: string): Dialect {
  const path = `${basePath(url)}/${name}/`;
  const user = Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64');
  const authorization = url.username ? `authorization: Basic ${user}\r\n` : '';
  return {
    folder: path,
    objectPrefix: path,
    create: { method: 'MKCOL', path },
    remove: { method: 'DELETE', path },
    listing: { call: () => ({ method: 'GET', path }), entryMark: '"name":' },
    sign: () => authorization,
  };
}

/** A mako has no folders. A blob's id is a UUID whose last eight digits are the object's name. */
export function makoDialect(url: URL, name: string, secret: string): Dialect {
  const stem = hash('sha256', name).replace(/^(.{8})(.{4})(.{4})(.{4})(.{4}).*/, '$1-$2-$3-$4-$5');
  const prefix = `${basePath(url)}/blobs/${stem}`;
  const headers = `authorization: Bearer ${secret}\r\n${HEADERS.owner}: ${name}\r\n`;
  return { folder: prefix, objectPrefix: prefix, sign: () => headers };
}
