import { asError } from '@mobula/runtime';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join, relative, resolve } from 'node:path';
import { OPERATOR } from '../accounts/local-keys.ts';
import { endpointsOf } from '../cluster/endpoints.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';
import { shellWord } from '../output.ts';
import { localSignInLink } from './console.ts';

/** Says where a cluster listens and what to try next. The last sentence is left open. */
export async function welcome(cluster: RunningCluster): Promise<string> {
  const { instances, dataDir } = cluster;
  const { manta, s3 = '', console: web = '', moray = '' } = endpointsOf(instances);
  const data = dataDir.root === resolve('.mobula') ? '' : ` --data ${shellWord(dataDir.root)}`;
  const mobula = ownCommand() + data;

  return [
    'Mobula is ready.',
    '',
    ...(manta ? [`  Console  ${web}`, `  Manta    ${manta}`, `  S3       ${s3}`] : []),
    `  Moray    ${moray}`,
    `  Data     ${dataDir.root}`,
    '',
    ...(manta
      ? [
          ...(await invitation(cluster, mobula)),
          '',
          'Try it with the stock tools (npm install --global manta):',
          '',
          `  eval "$(${mobula} env)"`,
          '  m() { HOME="${MANTA_KEY%/.ssh/*}" "$@"; }  # they look for the key under $HOME',
          '  echo hello | m mput ~~/stor/hello.txt',
          '  m mget ~~/stor/hello.txt',
          '',
          'or with an S3 client:',
          '',
          '  aws --endpoint-url "$AWS_ENDPOINT_URL" s3 mb s3://photos',
          '',
        ]
      : []),
    `To stop it, run ${mobula} down`,
  ].join('\n');
}

/** A cluster is no less ready for want of a link, as when its operator has been blocked. */
function invitation(cluster: RunningCluster, mobula: string): Promise<string[]> {
  return localSignInLink(cluster, OPERATOR).then(
    ({ url }) => [`This link signs you in once; ${mobula} console prints another:`, '', `  ${url}`],
    (error: unknown) => [`There is no sign-in link for the console: ${asError(error).message}`],
  );
}

/** How to run this program again from a shell. In a clone, `mobula` is not on the PATH. */
function ownCommand(): string {
  const script = realpathSync(process.argv[1] ?? '');
  // npm puts node_modules/.bin on the PATH only while it runs a script.
  const directories = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((path) => !path.endsWith('.bin'));
  const found = directories.map((path) => join(path, 'mobula')).find((path) => existsSync(path));
  if (found !== undefined && realpathSync(found) === script) return 'mobula';
  const nearby = relative('.', script);
  return shellWord(nearby.startsWith('..') ? script : `./${nearby}`);
}
