import { signal } from '@preact/signals';
import { X } from 'lucide-preact';
import { type ComponentChildren, Fragment } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { refresh } from '../api/queries.ts';
import { Button } from './button.tsx';
import { Form, type FormValues } from './form.tsx';
import { announce, reportFailure } from './toasts.tsx';

const current = signal<ComponentChildren>();

/** Shows a dialog, in place of any other. */
export function openDialog(dialog: ComponentChildren): void {
  current.value = <Fragment key={dialog}>{dialog}</Fragment>;
}

export function closeDialog(): void {
  current.value = undefined;
}

export function Dialogs() {
  return <>{current.value}</>;
}

interface Props {
  title: string;
  shape?: 'wide' | 'drawer';
  onClose?: () => void;
  children?: ComponentChildren;
}

/** The browser keeps the focus inside, closes it on Escape, and gives the focus back. */
export function Dialog({ title, shape, onClose = closeDialog, children }: Props) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('form :is(input, textarea, select, button)')?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={element}
      class={shape}
      aria-labelledby={titleId}
      // A file input's own cancellation bubbles up to here.
      onCancel={(event) => event.target === element.current && onClose()}
      onClick={(event) => shape === 'drawer' && event.target === element.current && onClose()}
    >
      <header>
        <h2 id={titleId}>{title}</h2>
        <Button icon={X} label="Close" kind="quiet" onClick={onClose} />
      </header>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}

interface FormProps extends Omit<Props, 'onClose'> {
  /** The button's text. */
  action: string;
  isDestructive?: boolean;
  /**
   * The dialog closes once this succeeds, unless it has opened another. Work of several steps must
   * look at `closing` between them: it aborts when the dialog goes, for whatever reason.
   */
  onSubmit: (values: FormValues, closing: AbortSignal) => unknown;
}

export function FormDialog({ action, isDestructive, onSubmit, children, ...dialog }: FormProps) {
  const closing = useMemo(() => new AbortController(), []);
  useLayoutEffect(() => () => closing.abort(), []);

  async function submit(values: FormValues) {
    const own = current.value;
    try {
      await onSubmit(values, closing.signal);
    } catch (error) {
      // The form shows a failure, unless it was closed while the work went on.
      if (closing.signal.aborted) {
        if (error === closing.signal.reason) announce('Stopped before it finished');
        else reportFailure(error);
      }
      throw error;
    } finally {
      // After a failure too, since some of the work may have been done.
      void refresh();
    }
    if (current.value === own) closeDialog();
  }
  return (
    <Dialog {...dialog}>
      <Form
        onSubmit={submit}
        buttons={(isBusy) => (
          <>
            <Button onClick={closeDialog}>Cancel</Button>
            <Button kind={isDestructive ? 'danger' : 'primary'} disabled={isBusy}>
              {action}
            </Button>
          </>
        )}
      >
        {children}
      </Form>
    </Dialog>
  );
}

/** Asks before something that cannot be undone. The focus starts on Cancel. */
export function confirm(
  title: string,
  warning: string,
  action: string,
  deed: (closing: AbortSignal) => unknown,
) {
  openDialog(
    <FormDialog
      title={title}
      action={action}
      isDestructive
      onSubmit={(_values, closing) => deed(closing)}
    >
      <p>{warning}</p>
    </FormDialog>,
  );
}
