import { Plus, X } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { locate, mantaPathOf } from '../files/locate.ts';
import { folderOf, walk } from '../files/space.ts';
import { href, navigate } from '../shell/router.ts';
import { Button } from '../ui/button.tsx';
import { FormDialog, openDialog } from '../ui/dialog.tsx';
import { Field, type FormValues } from '../ui/form.tsx';
import { visible } from '../ui/format.ts';
import { createJob, type Phase } from './api.ts';

const MAX_INPUTS = 10_000;
const TYPES: [Phase['type'], string][] = [
  ['map', 'Map: each input'],
  ['reduce', 'Reduce: all at once'],
];

export function askForJob(account: string): void {
  openDialog(<NewJob account={account} />);
}

function NewJob({ account }: { account: string }) {
  const [phaseIds, setPhaseIds] = useState([0]);
  async function run(values: FormValues, closing: AbortSignal) {
    const commands = values.all('exec');
    const phases = values
      .all('type')
      .map((type, index) => ({ type, exec: commands[index] }) as Phase);
    const inputs = await expand(values.lines('inputs'), account, closing);
    const id = await createJob(account, { name: values.text('name'), phases }, inputs, closing);
    navigate(href(['jobs', account, id]));
  }
  return (
    <FormDialog title="New job" shape="wide" action="Run" onSubmit={run}>
      <Field label="Name" name="name" isOptional placeholder="Optional" />
      <Field
        label="Inputs"
        name="inputs"
        rows={3}
        isCode
        isOptional
        placeholder={`/${account}/stor/logs/`}
        hint="A path on each line. One that ends in a slash stands for everything under it."
      />
      {phaseIds.map((id, index) => (
        <div class="phase" key={id}>
          <Field
            label={`Phase ${index}`}
            name="type"
            choices={TYPES}
            initial={id === 0 ? 'map' : 'reduce'}
          />
          <Field
            label="Command"
            name="exec"
            rows={1}
            isCode
            placeholder={id === 0 ? 'wc -l' : 'maggr sum'}
          />
          <Button
            icon={X}
            label={`Remove phase ${index}`}
            kind="quiet"
            disabled={phaseIds.length === 1}
            onClick={() => setPhaseIds(phaseIds.filter((other) => other !== id))}
          />
        </div>
      ))}
      <div>
        <Button
          icon={Plus}
          kind="quiet"
          onClick={() => setPhaseIds([...phaseIds, Math.max(...phaseIds) + 1])}
        >
          Add a phase
        </Button>
      </div>
    </FormDialog>
  );
}

async function expand(lines: string[], account: string, stop: AbortSignal): Promise<string[]> {
  const inputs: string[] = [];
  function add(path: string): void {
    if (/[\r\n]/.test(path))
      throw new Error(`a job cannot take ${visible(path)}, which holds a line break`);
    if (inputs.push(path) <= MAX_INPUTS) return;
    throw new Error(
      `the console gives a job ${MAX_INPUTS} inputs at most; for more, use mfind and mjob`,
    );
  }
  for (const line of lines) {
    const { space, key } = locate(line.trimStart(), account);
    if (folderOf(key) !== key) {
      add(mantaPathOf(space, key));
      continue;
    }
    const before = inputs.length;
    for await (const entry of walk(space, key)) {
      stop.throwIfAborted();
      if (!entry.key.endsWith('/')) add(mantaPathOf(space, entry.key));
    }
    if (inputs.length === before) throw new Error(`there are no objects under ${line}`);
  }
  return inputs;
}
