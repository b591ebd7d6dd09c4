/** All that a rule can allow. */
export const ACTIONS = [
  'getobject',
  'putobject',
  'deleteobject',
  'putlink',
  'getdirectory',
  'putdirectory',
  'deletedirectory',
  'getbucket',
  'putbucket',
  'deletebucket',
  'createjob',
  'listjobs',
  'getjob',
  'managejob',
  'mlogin',
] as const;

export type Action = (typeof ACTIONS)[number];
