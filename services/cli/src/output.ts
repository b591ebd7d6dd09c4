const hex = (character: string, digits: number) =>
  character.charCodeAt(0).toString(16).padStart(digits, '0');

/** Escapes what a terminal would obey rather than show, and what would reorder the text around it. */
export function printable(text: string): string {
  return text
    .replace(/\p{Cc}/gu, (c) => `\\x${hex(c, 2)}`)
    .replace(/\p{Bidi_Control}/gu, (c) => `\\u${hex(c, 4)}`);
}

/** As JSON.stringify, which of those characters escapes only the first 32. */
export function printableJson(value: unknown, indent = 0): string {
  const json = JSON.stringify(value, null, indent);
  return json.replace(/[\x7f-\x9f\p{Bidi_Control}]/gu, (c) => `\\u${hex(c, 4)}`);
}

/** Quotes text as one word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Prints lines that make a shell export the variables. */
export function printExports(variables: Record<string, string>): void {
  for (const [name, value] of Object.entries(variables))
    print(`export ${name}=${shellWord(value)}`);
}

export function printJson(value: unknown): void {
  print(printableJson(value ?? null, 2));
}

export function printTable(
  headings: string[],
  rows: (string | number | null | undefined)[][],
): void {
  const table = [headings, ...rows.map((row) => row.map((cell) => printable(String(cell ?? '-'))))];
  const widths = headings.map((_, i) =>
    table.reduce((max, row) => Math.max(max, row[i]?.length ?? 0), 0),
  );
  for (const row of table) {
    print(
      row
        .map((cell, i) => cell.padEnd(widths[i] ?? 0))
        .join('  ')
        .trimEnd(),
    );
  }
}

export function formatBytes(bytes: number): string {
  const power = Math.min(5, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return power === 0
    ? `${bytes} B`
    : `${(bytes / 1024 ** power).toFixed(1)} ${'KMGTP'.charAt(power - 1)}iB`;
}
