import { visible } from '../ui/format.ts';

const MAX_SHOWN = 5;

/** What a dialog is about to destroy. */
export function FullNames({ names }: { names: string[] }) {
  return (
    <ul class="names">
      {names.slice(0, MAX_SHOWN).map((name) => (
        <li>{visible(name)}</li>
      ))}
      {names.length > MAX_SHOWN && <li>and {names.length - MAX_SHOWN} more</li>}
    </ul>
  );
}
