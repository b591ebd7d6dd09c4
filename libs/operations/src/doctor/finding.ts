/** What `mobula doctor --json` prints, and `GET /_admin/doctor` answers. */
export interface Diagnosis {
  /** Epoch milliseconds. */
  examinedAt: number;
  /** How long the traffic was watched. */
  windowMs: number;
  /** Causes before their symptoms. Empty for a healthy cluster. */
  findings: Finding[];
  /** Each step of the examination, in order. */
  checks: { name: string; outcome: 'passed' | 'failed' | 'skipped'; summary: string }[];
}

export interface Finding {
  /** Such as `instance-frozen`, `shard-down` or `disk-full`. docs/operations.md lists them. */
  code: string;
  /** Critical means that requests fail or data is at risk. */
  severity: 'critical' | 'warning';
  /** The instance, shard or tier at fault. */
  subject: string;
  summary: string;
  evidence: string[];
  /** What to do. Commands are in double quotes. */
  remedy: string;
}
