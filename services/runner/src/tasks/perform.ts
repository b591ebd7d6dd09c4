/** The work of an attempt: from its input to outputs that are stored, though not yet handed on. */
import type { Contents } from '@mobula/jobs';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import type { Command } from '../sandbox/confined.ts';
import type { InputMount } from '../sandbox/layout.ts';
import type { Assignment } from './assignment.ts';
import { spool } from './capture.ts';
import { type ComputeInstance, MEDUSA_AGENT } from './compute-instance.ts';
import { feed, stageInput, unstageInput } from './inputs.ts';
import type { InstancePool } from './instance-pool.ts';
import { Outputs } from './outputs.ts';

export async function perform(assignment: Assignment, pool: InstancePool): Promise<Outputs> {
  const { input, job, workshop, phase } = assignment;
  // Either fails if the creator has lost their rights, and so spares the start of an instance.
  const object = input && (await assignment.find(input.path));
  if (!input) await assignment.persist(() => workshop.auth.callerFor(job.creator));

  return pool.use(assignment, async (instance) => {
    const { cell } = instance;
    try {
      const mount = input && object && (await stageInput(assignment, cell, input.path, object));
      const command = { script: phase.exec, env: environment(assignment, mount), input: mount };
      const outputs = new Outputs(assignment);
      if (phase.exec === `/assets${MEDUSA_AGENT}`) {
        const { runTerminal } = await import('./terminal.ts');
        await runTerminal(assignment, instance, outputs, command);
        return outputs;
      }
      const stdout = await runScript(assignment, instance, outputs, command);
      if (outputs.list.length === 0) await storeStdout(assignment, outputs, stdout);
      return outputs;
    } finally {
      if (object) await unstageInput(cell, object);
      if (existsSync(cell.path('spool'))) await rm(cell.path('spool'));
    }
  });
}

function environment(
  { attempt: { value: task }, outputBase }: Assignment,
  mount: InputMount | undefined,
): Record<string, string> {
  const shared = { MANTA_OUTPUT_BASE: outputBase };
  if ('reducer' in task) return { ...shared, MANTA_REDUCER: `${task.reducer}` };
  const [object, file] = [task.input.path, mount?.target ?? ''];
  const aliases = { mc_input_key: object, mc_input_file: file };
  return { ...shared, MANTA_INPUT_OBJECT: object, MANTA_INPUT_FILE: file, ...aliases };
}

function runScript(
  assignment: Assignment,
  instance: ComputeInstance,
  outputs: Outputs,
  command: Command,
): Promise<Contents> {
  const { value: task } = assignment.attempt;
  const hasStdinPipe = 'reducer' in task;
  return instance.run(
    assignment,
    outputs,
    { ...command, hasStdinPipe },
    async ({ stdin, stdout }) => {
      const [contents] = await Promise.all([
        spool(stdout, instance.cell.path('spool'), (bytes) => outputs.meter(bytes)),
        stdin && hasStdinPipe && pour(feed(assignment, task.reducer), stdin),
      ]);
      return contents;
    },
  );
}

/** A reducer may stop reading early. If the source fails, stdin stays open: the end would be a lie. */
async function pour(source: AsyncIterable<Buffer>, stdin: Writable): Promise<void> {
  for await (const chunk of source) {
    if (await new Promise((written) => stdin.write(chunk, written))) return;
  }
  stdin.destroy();
}

async function storeStdout(assignment: Assignment, outputs: Outputs, stdout: Contents) {
  const path = assignment.outputBase + assignment.attempt.id;
  const { etag } = await assignment.inDirectory((directory) =>
    directory.put(directory.parse(path), stdout),
  );
  outputs.addStored(path, etag);
}
