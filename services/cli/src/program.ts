import { asError, hasCode } from '@mobula/runtime';
import { Command, CommanderError } from 'commander';
import { addAccessKey } from './commands/access-key.ts';
import { addAccount } from './commands/account.ts';
import { addBackup } from './commands/backup.ts';
import { addBench } from './commands/bench.ts';
import { addDoctor } from './commands/doctor.ts';
import { addConsole } from './commands/console.ts';
import { addDown } from './commands/down.ts';
import { addEnv } from './commands/env.ts';
import { addFsck } from './commands/fsck.ts';
import { addInit } from './commands/init.ts';
import { addInstance } from './commands/instance.ts';
import { addKey } from './commands/key.ts';
import { addLive } from './commands/live.ts';
import { addLocate } from './commands/locate.ts';
import { addLogs } from './commands/logs.ts';
import { addNotice } from './commands/notice.ts';
import { addPicker } from './commands/picker.ts';
import { addPolicy } from './commands/policy.ts';
import { addRole } from './commands/role.ts';
import { addServe } from './commands/serve.ts';
import { addShard } from './commands/shard.ts';
import { addStatus } from './commands/status.ts';
import { addStorage } from './commands/storage.ts';
import { addTrace } from './commands/trace.ts';
import { addUp } from './commands/up.ts';
import { addUser } from './commands/user.ts';
import { addMoray } from './moray-tools/index.ts';
import { printable } from './output.ts';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

const COMMANDS = [
  addBench,
  ...[
    addUp,
    addDown,
    addServe,
    addInit,
    addEnv,
    addConsole,
    addStatus,
    addInstance,
    addShard,
    addStorage,
    addFsck,
    addBackup,
    addLocate,
    addMoray,
  ],
  ...[addDoctor, addLive, addPicker, addNotice, addLogs, addTrace],
  ...[addAccount, addUser, addKey, addAccessKey, addRole, addPolicy],
];

/** Runs the `mobula` command, and returns its exit status. */
export async function run(argv: string[], version: string): Promise<number> {
  // A reader such as `head` may leave early, and a terminal may close under a running cluster.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (!hasCode(error, 'EPIPE', 'EIO')) throw error;
    });
  }

  const program = new Command('mobula')
    .description('A distributed object store for S3, Manta and Moray clients')
    .option('--data <dir>', "the cluster's data directory (default: $MOBULA_DATA, or .mobula)")
    .version(version, '--version', "print the build's name")
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  for (const add of COMMANDS) add(program);

  try {
    await program.parseAsync(argv);
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
    const lines = asError(error).message.split('\n').map(printable);
    process.stderr.write(`mobula: ${lines.join('\n')}\n`);
    return EXIT_FAILURE;
  }
}
