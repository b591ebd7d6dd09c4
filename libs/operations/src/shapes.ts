// What the admin API answers, for the console. It is compiled for browsers, so these files import no
// code that needs Node.
export type * from './doctor/finding.ts';
export type * from './notices/notice.ts';
export type * from './state/cluster-state.ts';
export type * from './trace/trace.ts';
