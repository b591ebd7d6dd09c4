/** The commands on a task's PATH. This file imports nothing, so that the runner loads no tool. */
export const TOOL_NAMES = [
  'maggr',
  'mcat',
  'mget',
  'mln',
  'mls',
  'mmkdir',
  'mpipe',
  'mput',
  'mrm',
  'msplit',
  'mtee',
] as const;

export type ToolName = (typeof TOOL_NAMES)[number];
