/** Escapes what a terminal would obey rather than show. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, '0')}`);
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
  print(JSON.stringify(value, null, 2));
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
