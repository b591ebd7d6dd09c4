export type NoticeState = 'draft' | 'active' | 'closed';

/** What its author says in a notice. */
export interface NoticeText {
  synopsis: string;
  priority: 'critical' | 'notice';
  regions: string[];
  description: string;
  /** The conditions for closing it. */
  closeWhen: string;
  tickets: string[];
  contacts: string[];
}

/** A temporary condition that whoever works on the cluster must know of. Times are ISO 8601. */
export interface Notice extends NoticeText {
  /** Such as `NTO-007`. */
  id: string;
  state: NoticeState;
  createdAt: string;
  closedAt?: string;
  /** The condition that opened it and will close it, such as `freeze/shard-1`. */
  cause?: string;
}
