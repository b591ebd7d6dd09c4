import { closeSync, openSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import type { Operation } from './notation.ts';

export type WorkerState = Operation | 'idle' | 'failed';

const STATES: Record<WorkerState, { value: number; color: string }> = {
  idle: { value: 0, color: '#f2f2f2' },
  read: { value: 1, color: '#4477aa' },
  write: { value: 2, color: '#228833' },
  delete: { value: 3, color: '#aa3377' },
  head: { value: 4, color: '#66ccee' },
  list: { value: 5, color: '#ccbb44' },
  failed: { value: 6, color: '#ee3322' },
};

const MAX_BUFFERED_BYTES = 64 * 1024;

/** Each worker's states over time, as the statemap tool reads them: a header, then each change. */
export class Statemap {
  private readonly descriptor: number;
  private origin = 0;
  private buffered = '';

  constructor(file: string) {
    this.descriptor = openSync(file, 'w');
  }

  begin(title: string): void {
    this.origin = performance.now();
    const now = Date.now();
    const start = [Math.floor(now / 1000), (now % 1000) * 1e6];
    const header = { start, title, host: hostname(), entityKind: 'Worker', states: STATES };
    this.buffered = `${JSON.stringify(header)}\n`;
  }

  /** `at` is from `performance.now()`. */
  enter(worker: number, state: WorkerState, at: number): void {
    const nanoseconds = Math.round((at - this.origin) * 1e6);
    this.buffered += `{"time":"${nanoseconds}","entity":"${worker}","state":${STATES[state].value}}\n`;
    if (this.buffered.length > MAX_BUFFERED_BYTES) this.flush();
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }

  /** Synchronous, so that a slow disk holds the workers back and nothing piles up. */
  private flush(): void {
    writeFileSync(this.descriptor, this.buffered);
    this.buffered = '';
  }
}
