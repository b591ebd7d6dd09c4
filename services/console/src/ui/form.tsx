import { CircleAlert } from 'lucide-preact';
import type { ComponentChildren, TargetedSubmitEvent } from 'preact';
import { useId, useState } from 'preact/hooks';
import { explain } from './toasts.tsx';

export class FormValues {
  constructor(private readonly data: FormData) {}

  /** Exactly as it was typed. */
  raw(name: string): string {
    return this.all(name)[0] ?? '';
  }

  text(name: string): string {
    return this.raw(name).trim();
  }

  /** Those that are not blank. */
  lines(name: string): string[] {
    return this.raw(name)
      .split(/\r?\n/)
      .filter((line) => line.trim() !== '');
  }

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }

  isChecked(name: string): boolean {
    return this.data.has(name);
  }
}

interface FormProps {
  /** A failure is shown in the form, which keeps what was typed. */
  onSubmit: (values: FormValues) => unknown;
  buttons: (isBusy: boolean) => ComponentChildren;
  children?: ComponentChildren;
}

export function Form({ onSubmit, buttons, children }: FormProps) {
  const [{ isBusy, problem }, setState] = useState({ isBusy: false, problem: '' });
  async function submit(event: TargetedSubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (isBusy) return;
    const values = new FormValues(new FormData(event.currentTarget));
    setState({ isBusy: true, problem: '' });
    try {
      await onSubmit(values);
      setState({ isBusy: false, problem: '' });
    } catch (error) {
      setState({ isBusy: false, problem: explain(error) });
    }
  }
  return (
    <form onSubmit={(event) => void submit(event)}>
      {children}
      {problem && <Callout tone="bad">{problem}</Callout>}
      <footer>{buttons(isBusy)}</footer>
    </form>
  );
}

interface FieldProps {
  label: string;
  name: string;
  hint?: string;
  placeholder?: string;
  initial?: string;
  isOptional?: boolean;
  isSecret?: boolean;
  isCode?: boolean;
  /** Makes it a text area. */
  rows?: number;
  /** Makes it a menu of values and their labels. */
  choices?: [value: string, label: string][];
  suggestions?: string[];
}

export function Field(props: FieldProps) {
  const { label, name, hint, placeholder, initial, isOptional, rows, choices, suggestions } = props;
  const id = useId();
  const common = { id, name, 'aria-describedby': hint && `${id}-hint` };
  const typed = {
    ...common,
    placeholder,
    defaultValue: initial,
    required: !isOptional,
    class: props.isCode ? 'mono' : undefined,
    spellcheck: false,
    autocapitalize: 'off' as const,
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {choices ? (
        <select {...common} required>
          {choices.map(([value, text]) => (
            <option value={value} selected={value === initial}>
              {text}
            </option>
          ))}
        </select>
      ) : rows ? (
        <textarea {...typed} rows={rows} />
      ) : props.isSecret ? (
        <input {...typed} type="password" autocomplete="current-password" />
      ) : (
        <input {...typed} autocomplete="off" list={`${id}-list`} />
      )}
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((value) => (
            <option value={value} />
          ))}
        </datalist>
      )}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Checkbox(props: { label: string; name: string; hint: string; initial?: boolean }) {
  return (
    <label class="checkbox">
      <input type="checkbox" name={props.name} defaultChecked={props.initial} />
      <span>
        {props.label}
        <small>{props.hint}</small>
      </span>
    </label>
  );
}

export function Callout({ tone, children }: { tone: 'bad' | 'warn'; children: ComponentChildren }) {
  return (
    <div class={`callout ${tone}`} role={tone === 'bad' ? 'alert' : 'note'}>
      <CircleAlert />
      <div>{children}</div>
    </div>
  );
}
