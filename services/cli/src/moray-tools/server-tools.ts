import type { Command } from 'commander';
import { addTool, emit, withMoray } from './tool.ts';

const PING_TIMEOUT_MS = 5000;

/** The oldest Moray servers never answer `version`. */
const VERSION_TIMEOUT_MS = 20_000;

export function addServerTools(parent: Command): void {
  addTool(parent, 'morayping', 'succeed if a server answers')
    .option('-d, --deep', 'also reach its database; through a router, that of every shard')
    .option('-F, --wait', 'first wait, for as long as it takes, until a server accepts')
    .action(({ deep }: { deep?: boolean }, command: Command) =>
      withMoray(command, (moray) => moray.ping({ deep, timeout: PING_TIMEOUT_MS })),
    );

  addTool(parent, 'morayversion', "print the server's API version").action(
    (_flags: unknown, command: Command) =>
      withMoray(command, async (moray) =>
        emit(await moray.version({ timeout: VERSION_TIMEOUT_MS })),
      ),
  );

  addTool(parent, 'sql <statement>', 'run SQL on a shard; through a router, on every shard').action(
    (statement: string, _flags: unknown, command: Command) =>
      withMoray(command, async (moray) => {
        for await (const row of moray.sql(statement)) await emit(row);
      }),
  );

  addTool(parent, 'gettokens', 'list the shards behind a router').action(
    (_flags: unknown, command: Command) =>
      withMoray(command, async (moray) => emit({ tokens: await moray.getTokens() })),
  );
}
