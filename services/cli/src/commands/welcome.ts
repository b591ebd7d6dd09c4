import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join, relative, resolve } from 'node:path';
import { endpointsOf } from '../cluster/endpoints.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';
import { shellWord } from '../output.ts';

/** Says where a cluster listens and what to try next. The last sentence is left open. */
export function welcome({ instances, dataDir }: RunningCluster): string {
  const { manta, s3 = '', moray = '' } = endpointsOf(instances);
  const data = dataDir.root === resolve('.mobula') ? '' : ` --data ${shellWord(dataDir.root)}`;
  const mobula = ownCommand() + data;

  return [
    'Mobula is ready.',
    '',
    ...(manta ? [`  Manta  ${manta}`, `  S3     ${s3}`] : []),
    `  Moray  ${moray}`,
    `  Data   ${dataDir.root}`,
    '',
    ...(manta
      ? [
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
