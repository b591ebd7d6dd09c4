import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { print, printJson } from '../output.ts';

export function addTrace(program: Command): void {
  program
    .command('trace')
    .description("draw a request's timeline, and name its slowest step or why it failed")
    .argument('<request-id>', "a reply's x-request-id or x-amz-request-id")
    .option('--json', 'print JSON')
    .action(async (typed: string, { json }: { json?: boolean }, command: Command) => {
      const { isRequestId, traceRequest } = await import('@mobula/operations');
      const requestId = typed.trim();
      if (!isRequestId(requestId))
        command.error(`error: ${JSON.stringify(typed)} is not a request id, which is a UUID`);

      const cluster = await findRunningCluster(DataDir.of(command));
      const instances = await (await import('../cluster/roster.ts')).instancesOf(cluster)();
      const trace = await traceRequest(requestId, instances, cluster.secret);
      if (json) return printJson(trace);
      const { drawTrace } = await import('../logs/waterfall.ts');
      for (const line of drawTrace(trace, process.stdout.columns)) print(line);
    });
}
