/** What a tool is given of its process. */
export interface Context {
  env: NodeJS.ProcessEnv;
  stdin: AsyncIterable<Buffer>;
  /** Writes to standard output, and settles once the data has been taken. */
  print: (data: Buffer | string) => Promise<void>;
  /** Writes a line to standard error. */
  warn: (line: string) => void;
}

/** The exports of each file in commands/. */
export interface Tool {
  /** The synopsis, a blank line, and the rest of the help. */
  usage: string;
  run(args: string[], context: Context): Promise<void>;
}

/** The command line or the environment is wrong, and nothing has been done. */
export class UsageError extends Error {}

/** Whoever read standard output has gone, as `head` does. */
export class OutputClosed extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
