import type { BucketConfig, MorayClient } from '@mobula/moray-client';
import { decodeText, isNamed } from '@mobula/runtime';
import type { Command } from 'commander';
import { printable } from '../output.ts';
import { type ConfigFlags, configFromDocument, configFromFlags } from './bucket-config.ts';
import { addTool, emit, integer, parseJsonObject, withMoray } from './tool.ts';

const DEFAULT_REINDEX_COUNT = 100;
const MAX_CONFIG_BYTES = 1024 * 1024;

export function addBucketTools(parent: Command): void {
  const collect = (spec: string, earlier: string[] = []) => [...earlier, spec];

  addTool(parent, 'putbucket <bucket>', 'create a bucket, or replace its configuration')
    .option(
      '-i, --index <field[:type]>',
      'index a field, by default as a string; repeatable',
      collect,
    )
    .option('-u, --unique <field[:type]>', 'as -i, and no two objects may share a value', collect)
    .option('-x, --bucket-version <n>', 'update only a bucket of an older version', integer(0))
    .option('-t, --track-modification', 'set the option trackModification')
    .option('-s, --stdin', 'read the configuration as JSON from stdin, instead of from flags')
    .action(async (bucket: string, flags: ConfigFlags & { stdin?: boolean }, command: Command) => {
      const config = flags.stdin ? await readConfig() : configFromFlags(flags);
      await withMoray(command, (moray) => putBucket(moray, bucket, config));
    });

  addTool(parent, 'getbucket <bucket>', "print a bucket's configuration").action(
    (bucket: string, _flags: unknown, command: Command) =>
      withMoray(command, async (moray) => emit(await moray.getBucket(bucket))),
  );

  addTool(parent, 'listbuckets', "print every bucket's configuration").action(
    (_flags: unknown, command: Command) =>
      withMoray(command, async (moray) => emit(await moray.listBuckets())),
  );

  addTool(parent, 'delbucket <bucket>', 'delete a bucket and all its objects').action(
    (bucket: string, _flags: unknown, command: Command) =>
      withMoray(command, (moray) => moray.delBucket(bucket)),
  );

  addTool(parent, 'reindexobjects <bucket>', 'fill in the indexes that were added to a bucket')
    .argument('[count]', 'how many objects to take at a time', integer(1), DEFAULT_REINDEX_COUNT)
    .action((bucket: string, count: number, _flags: unknown, command: Command) =>
      withMoray(command, (moray) => reindex(moray, bucket, count)),
    );
}

async function readConfig(): Promise<BucketConfig> {
  const source = 'the configuration on stdin';
  const chunks: Buffer[] = [];
  let sizeBytes = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    sizeBytes += chunk.length;
    if (sizeBytes > MAX_CONFIG_BYTES)
      throw new Error(`${source} is over ${MAX_CONFIG_BYTES} bytes`);
    chunks.push(chunk);
  }
  const text = decodeText(Buffer.concat(chunks), source);
  return configFromDocument(parseJsonObject(text, source), source);
}

/** Unlike `MorayClient.putBucket`, this leaves an older version for the server to refuse. */
async function putBucket(moray: MorayClient, name: string, config: BucketConfig): Promise<void> {
  const stored = await moray.getBucket(name).catch((error: unknown) => {
    if (!isNamed(error, 'BucketNotFoundError')) throw error;
  });
  const version = config.options?.version;
  if (!stored) await moray.putBucket(name, config);
  else if (!version || version !== stored.options.version) await moray.updateBucket(name, config);
}

async function reindex(moray: MorayClient, bucket: string, count: number): Promise<void> {
  const report = (news: string) => process.stderr.write(`bucket "${printable(bucket)}": ${news}\n`);
  const { reindex_active: pending = {} } = await moray.getBucket(bucket);
  if (Object.keys(pending).length === 0) {
    report('no reindexing required');
    return;
  }
  while (true) {
    const { processed } = await moray.reindexObjects(bucket, count, { no_count: true });
    if (processed === 0) break;
    report(`${processed} ${processed === 1 ? 'object' : 'objects'} processed (continuing)`);
  }
  report('all objects processed');
}
