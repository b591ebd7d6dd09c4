import { type Command, Option } from 'commander';
import { parseCount, parseSize } from '../bench/notation.ts';
import { onStore } from './on-store.ts';

const MAX_COPIES = 9;
const MAX_TRIALS = 100_000;

interface Options {
  size: number;
  copies: number;
  trials: number;
  operator?: boolean;
  maxUtilization?: number;
  from?: string;
  json?: boolean;
}

const picker = () => import('../storage/picker.ts');

export function addPicker(program: Command): void {
  const group = program.command('picker').description('see where new copies would go, and why');
  const poll = (command: Command) =>
    onStore(command, async (access) => (await picker()).poll(access));

  group
    .command('poll')
    .description('list the storage nodes as placement sees them')
    .option('--json', 'print JSON, which "choose --from" takes')
    .action(async ({ json }: Options, command: Command) => {
      (await picker()).printPoll(await poll(command), json ?? false);
    });

  const count = (most: number) => (text: string) => parseCount(text, 1, most);
  group
    .command('choose')
    .description('place an imaginary object; fails if an upload of it would')
    .addOption(
      new Option('-s, --size <size>', 'such as 500m or 2g')
        .argParser(parseSize)
        .default(1024 ** 2, '1m'),
    )
    .option('-c, --copies <n>', 'its durability level', count(MAX_COPIES), 2)
    .option('-n, --trials <n>', 'place so many, and show the spread', count(MAX_TRIALS), 1)
    .option('--operator', 'as an operator, who may fill a node further')
    .option('--max-utilization <percent>', "in place of the cluster's limit", count(100))
    .option('--from <file>', 'the nodes of a "poll --json", perhaps edited; - for standard input')
    .option('--json', 'print JSON')
    .action(async ({ from, json, ...trial }: Options, command: Command) => {
      const { choose, printChoice, readPoll } = await picker();
      const choice = choose(await (from === undefined ? poll(command) : readPoll(from)), trial);
      printChoice(choice, json ?? false);
      if (choice.problem !== null) process.exitCode = 1;
    });
}
