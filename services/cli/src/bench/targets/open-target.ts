import { NamedError } from '@mobula/runtime';
import { resolve } from 'node:path';
import { readLocalAccessKey, readLocalKey } from '../../accounts/local-keys.ts';
import type { DataDir } from '../../cluster/data-dir.ts';
import { endpointsOf } from '../../cluster/endpoints.ts';
import { findRunningCluster } from '../../cluster/running-cluster.ts';
import { mantaFromEnvironment, requireVariable, s3FromEnvironment } from './credentials.ts';
import { filesystemTarget } from './filesystem.ts';
import { type Dialect, httpTarget } from './http-target.ts';
import { bucketsDialect, directoryDialect } from './manta.ts';
import { DEFAULT_REGION, s3Dialect } from './s3.ts';
import type { Target, TargetKind } from './target.ts';
import { makoDialect, webdavDialect } from './webdav.ts';

export interface TargetChoice {
  kind: TargetKind;
  /** A URL, or a directory. Without one, the local cluster is meant. */
  target?: string | undefined;
  dataDir: DataDir;
  account: string;
  timeoutMs: number;
}

export type HttpChoice = TargetChoice & { kind: Exclude<TargetKind, 'fs'> };

const MANTA_DIALECTS = { manta: directoryDialect, buckets: bucketsDialect };

/** `folder` names the bucket or directory that the objects go in. */
export async function openTarget(choice: TargetChoice, folder: string): Promise<Target> {
  const { kind, target, timeoutMs } = choice;
  if (kind !== 'fs')
    return httpTarget(...(await findEndpoint({ ...choice, kind }, folder)), timeoutMs);
  return filesystemTarget(resolve(target ?? '', folder));
}

export async function findEndpoint(choice: HttpChoice, folder: string): Promise<[URL, Dialect]> {
  if (choice.target === undefined) return local(choice, folder);
  const url = new URL(choice.target);
  return [url, await remote(choice.kind, url, folder)];
}

async function remote(kind: HttpChoice['kind'], url: URL, folder: string): Promise<Dialect> {
  if (kind === 's3') return s3Dialect(url, folder, s3FromEnvironment());
  if (kind === 'webdav') return webdavDialect(url, folder);
  if (kind === 'mako') return makoDialect(url, folder, requireVariable('MOBULA_SECRET'));
  return MANTA_DIALECTS[kind](url, folder, await mantaFromEnvironment());
}

async function local(
  { kind, dataDir, account }: TargetChoice,
  folder: string,
): Promise<[URL, Dialect]> {
  const { instances, secret, spec } = await findRunningCluster(dataDir);
  const running = instances.filter(({ state }) => state === 'running');
  const urlOf = (address: string | null | undefined) => {
    if (address) return new URL(address);
    const problem = `nothing in ${dataDir.root} serves ${kind} now`;
    throw new NamedError('BenchError', `${problem}; see "mobula status"`);
  };

  if (kind === 'manta' || kind === 'buckets') {
    const url = urlOf(endpointsOf(running).manta);
    const key = await readLocalKey(dataDir, account);
    return [url, MANTA_DIALECTS[kind](url, folder, { login: account, key })];
  }
  if (kind === 's3') {
    const url = urlOf(endpointsOf(running).s3);
    const { region: setting } = spec.settings.webapi;
    const region = typeof setting === 'string' ? setting : DEFAULT_REGION;
    const key = await readLocalAccessKey(dataDir, account);
    return [url, s3Dialect(url, folder, { ...key, region })];
  }
  const url = urlOf(running.find(({ service }) => service === kind)?.url);
  return [url, makoDialect(url, folder, secret)];
}
