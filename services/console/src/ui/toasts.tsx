import { signal } from '@preact/signals';
import { CircleAlert, CircleCheck } from 'lucide-preact';
import { useEffect, useRef } from 'preact/hooks';
import { asSentence } from './format.ts';

const SHOWN_MS = { good: 4000, bad: 10_000 };

const toast = signal<{ tone: keyof typeof SHOWN_MS; text: string }>();

export function announce(text: string): void {
  toast.value = { tone: 'good', text };
}

export function reportFailure(error: unknown): void {
  toast.value = { tone: 'bad', text: explain(error) };
}

export function explain(error: unknown): string {
  return asSentence(error instanceof Error ? error.message : String(error));
}

/** A popover, since nothing else can lie above an open dialog. */
export function Toasts() {
  const popover = useRef<HTMLDivElement>(null);
  const shown = toast.value;
  useEffect(() => {
    if (!shown) return;
    popover.current?.showPopover();
    const timer = setTimeout(() => (toast.value = undefined), SHOWN_MS[shown.tone]);
    return () => {
      clearTimeout(timer);
      popover.current?.hidePopover();
    };
  }, [shown]);

  return (
    <div aria-live="polite">
      <div ref={popover} popover="manual" class={`toast ${shown?.tone ?? ''}`}>
        {shown?.tone === 'bad' ? <CircleAlert /> : <CircleCheck />}
        {shown?.text}
      </div>
    </div>
  );
}
