import { HelpWanted } from './arguments.ts';
import { TOOL_NAMES, type ToolName } from './names.ts';
import { messageOf, OutputClosed, UsageError, type Context, type Tool } from './tool.ts';

/** What a shell reports for a program that SIGPIPE ended. Node ignores the signal itself. */
const BROKEN_PIPE_STATUS = 141;

/** Only the tool that runs is evaluated, and only its share of Node's modules is loaded. */
const TOOLS: Record<ToolName, () => Promise<Tool>> = {
  maggr: () => import('./commands/maggr.ts'),
  mcat: () => import('./commands/mcat.ts'),
  mget: () => import('./commands/mget.ts'),
  mln: () => import('./commands/mln.ts'),
  mls: () => import('./commands/mls.ts'),
  mmkdir: () => import('./commands/mmkdir.ts'),
  mpipe: () => import('./commands/mpipe.ts'),
  mput: () => import('./commands/mput.ts'),
  mrm: () => import('./commands/mrm.ts'),
  msplit: () => import('./commands/msplit.ts'),
  mtee: () => import('./commands/mtee.ts'),
};

/** Runs a tool to its end, and returns its exit status. */
export async function runTool(name: string, args: string[], context: Context): Promise<number> {
  const known = TOOL_NAMES.find((candidate) => candidate === name);
  if (!known) {
    context.warn(`there is no tool "${name}"; choose among ${TOOL_NAMES.join(', ')}`);
    return 2;
  }

  const tool = await TOOLS[known]();
  try {
    await tool.run(args, context).catch((error: unknown) => {
      if (error instanceof HelpWanted) return context.print(`usage: ${tool.usage}\n`);
      throw error;
    });
    return 0;
  } catch (error) {
    if (error instanceof OutputClosed) return BROKEN_PIPE_STATUS;
    context.warn(`${name}: ${messageOf(error)}`);
    if (!(error instanceof UsageError)) return 1;
    context.warn(`usage: ${tool.usage.slice(0, tool.usage.indexOf('\n\n'))}`);
    return 2;
  }
}
