const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), BYTE_UNITS.length - 1);
  return `${formatAmount(bytes / 1024 ** power)} ${BYTE_UNITS[power] ?? ''}`;
}

/** With decimals only while they matter. */
export function formatAmount(amount: number): string {
  return amount.toLocaleString('en', {
    maximumFractionDigits: amount < 1 ? 2 : amount < 100 ? 1 : 0,
  });
}

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${formatAmount(ms)} ms`;
  if (ms < 60_000) return `${formatAmount(ms / 1000)} s`;
  if (ms < 3_600_000) return `${Math.round(ms / 60_000)} min`;
  return ms < 172_800_000
    ? `${formatAmount(ms / 3_600_000)} h`
    : count(Math.round(ms / 86_400_000), 'day');
}

/** In the reader's own zone and manner. */
export function formatTime(time: string | number, timeStyle: 'short' | 'medium' = 'short'): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle });
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? noun : plural}`;
}

/** The server's messages are clauses. One that begins with a name or a path keeps its case. */
export function asSentence(clause: string): string {
  const text = clause.replace(
    /^(a|an|the|that|this|there|it|no|only|you|too|bucket)\b(?= )/,
    capitalize,
  );
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const HIDDEN =
  /[\p{Cc}\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]|^ | (?=\/?$)/gu;

/** Spells out what would hide in a name, as a space at either end does, or reorder the text around it. */
export function visible(name: string): string {
  return name.replace(
    HIDDEN,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
