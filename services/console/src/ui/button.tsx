import { Check, Copy, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { reportFailure } from './toasts.tsx';

const COPIED_MS = 1500;

interface Props {
  icon?: LucideIcon;
  /** Names a button that shows only its icon, or says more than its text does. */
  label?: string;
  kind?: 'primary' | 'danger' | 'quiet';
  disabled?: boolean;
  /** Without this the button submits its form. A failure is shown as a toast. */
  onClick?: () => unknown;
  children?: ComponentChildren;
}

export function Button({ icon: Icon, label, kind, disabled, onClick, children }: Props) {
  const click = async () => {
    try {
      await onClick?.();
    } catch (error) {
      reportFailure(error);
    }
  };
  return (
    <button
      type={onClick ? 'button' : 'submit'}
      class={`button ${kind ?? ''} ${children ? '' : 'bare'}`}
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={() => void click()}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}

/** A value that people take elsewhere. */
export function Copyable({ label, value }: { label: string; value: string }) {
  const [isCopied, setCopied] = useState(false);
  async function copy() {
    if (!isSecureContext)
      throw new Error('a browser copies only over HTTPS; select the text instead');
    await navigator.clipboard.writeText(value);
    setCopied(true);
    setTimeout(() => setCopied(false), COPIED_MS);
  }
  return (
    <div class="field">
      <span>{label}</span>
      <div class="row">
        <input
          class="mono"
          aria-label={label}
          readOnly
          value={value}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <Button icon={isCopied ? Check : Copy} onClick={copy}>
          {isCopied ? 'Copied' : 'Copy'}
        </Button>
      </div>
    </div>
  );
}
