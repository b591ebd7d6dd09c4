import type { Notice, NoticeChanges, Notices } from '@mobula/operations';
import { describeIssues, readTextFile } from '@mobula/runtime';
import { type Command, Option } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { print, printJson } from '../output.ts';

interface Options extends Pick<
  NoticeChanges,
  'synopsis' | 'priority' | 'description' | 'closeWhen' | 'state'
> {
  descriptionFile?: string;
  region?: string[];
  ticket?: string[];
  contact?: string[];
  all?: boolean;
  json?: boolean;
}

const views = () => import('../health/notices.ts');

export function addNotice(program: Command): void {
  const group = program
    .command('notice')
    .description('tell other operators of a temporary condition in the cluster');

  function add(
    usage: string,
    description: string,
    run: (notices: Notices, argument: string, command: Command) => Promise<void>,
  ): Command {
    const command = group.command(usage).description(description).option('--json', 'print JSON');
    return command.action(async () => {
      const cluster = await findRunningCluster(DataDir.of(command));
      const { withMetadata } = await import('../cluster/metadata-access.ts');
      const { Notices, promptly } = await import('@mobula/operations');
      await withMetadata(cluster, async ({ moray }) => {
        await promptly(() => moray.version());
        await run(new Notices(moray), command.args[0] ?? '', command);
      });
    });
  }

  withFields(
    add('create <synopsis>', 'file a notice', async (notices, synopsis, command) => {
      const { state, ...text } = await fieldsOf(command, synopsis);
      const notice = {
        ...text,
        synopsis: synopsis.trim(),
        state: state === 'draft' ? state : undefined,
      };
      report(command, await notices.create(notice));
    }),
    ['draft', 'active'],
  );

  add(
    'list',
    'list the notices that are not closed, the newest first',
    async (notices, _, command) => {
      const { all, state, json } = command.opts<Options>();
      const states = state || all ? [state] : (['active', 'draft'] as const);
      const found = (await Promise.all(states.map((wanted) => notices.list(wanted)))).flat();
      found.sort((a, b) => b.id.localeCompare(a.id, 'en', { numeric: true }));
      if (json) printJson({ notices: found });
      else (await views()).printNotices(found);
    },
  )
    .option('--all', 'the closed ones too')
    .addOption(stateOption('only those in this state', ['draft', 'active', 'closed']));

  add('show <id>', 'print a notice in full', async (notices, id, command) => {
    const notice = await notices.get(id);
    if (command.opts<Options>().json) printJson(notice);
    else (await views()).printNotice(notice);
  });

  withFields(
    add('edit <id>', 'replace the fields that are given', async (notices, id, command) => {
      report(command, await notices.change(id, await fieldsOf(command)));
    }).option('--synopsis <text>', 'one line, best of at most 72 characters'),
    ['draft', 'active', 'closed'],
  );

  add('close <id>', 'close a notice; it is kept for the record', async (notices, id, command) => {
    report(command, await notices.change(id, { state: 'closed' }));
  });
}

function withFields(command: Command, states: string[]): void {
  const collect = (value: string, earlier: string[] = []) => [...earlier, value];
  const priority = 'critical is for a major risk to availability or durability';
  command
    .addOption(new Option('--priority <level>', priority).choices(['notice', 'critical']))
    .addOption(stateOption('only an active one is shown to others', states))
    .option('--description <text>', 'the impact, the risk, and which work it affects')
    .addOption(
      new Option('--description-file <file>', 'the same, from a file').conflicts('description'),
    )
    .option('--close-when <text>', 'how anyone can tell that it may be closed')
    .option('--region <name>', 'where it applies; may be repeated', collect)
    .option('--ticket <id>', 'a related ticket; may be repeated', collect)
    .option('--contact <who>', 'whom to ask; may be repeated', collect);
}

function stateOption(description: string, states: string[]): Option {
  return new Option('--state <state>', description).choices(states);
}

async function fieldsOf(command: Command, synopsis?: string): Promise<NoticeChanges> {
  const { descriptionFile, region, ticket, contact, json, ...rest } = command.opts<Options>();
  const { noticeChangesSchema } = await import('@mobula/operations');
  const result = noticeChangesSchema.safeParse({
    ...{ synopsis, ...rest, regions: region, tickets: ticket, contacts: contact },
    ...(descriptionFile !== undefined && { description: await readTextFile(descriptionFile) }),
  });
  return result.data ?? command.error(`error: ${describeIssues(result.error).join('; ')}`);
}

function report(command: Command, notice: Notice): void {
  if (command.opts<Options>().json) printJson(notice);
  else print(`${notice.id} is ${notice.state === 'draft' ? 'a draft' : notice.state}`);
}
