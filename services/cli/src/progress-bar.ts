const WIDTH = 30;
const TERMINAL_REDRAW_MS = 100;
/** A log gets a line this often instead. */
const LOG_LINE_MS = 5000;

/** Shows how far a long command has got, on standard error. */
export class ProgressBar {
  private drawnAtMs = -Infinity;
  private readonly isTerminal = process.stderr.isTTY;

  constructor(private readonly title: string) {}

  /** `total` may be an estimate. */
  show(done: number, total: number, detail: string): void {
    const pauseMs = this.isTerminal ? TERMINAL_REDRAW_MS : LOG_LINE_MS;
    if (performance.now() - this.drawnAtMs < pauseMs) return;
    this.drawnAtMs = performance.now();
    this.draw(Math.min(0.99, total > 0 ? done / total : 0), detail);
  }

  finish(detail: string): void {
    this.draw(1, detail);
    this.leave();
  }

  /** Leaves the bar as it is, for whatever is printed next. */
  leave(): void {
    if (this.isTerminal) process.stderr.write('\n');
  }

  private draw(fraction: number, detail: string): void {
    const bar = '#'.repeat(Math.floor(fraction * WIDTH)).padEnd(WIDTH, '.');
    const line = `${this.title} [${bar}] ${String(Math.floor(fraction * 100)).padStart(3)}% ${detail}`;
    const width = process.stderr.columns || Infinity;
    process.stderr.write(this.isTerminal ? `\r${line.slice(0, width - 1)}\x1b[K` : `${line}\n`);
  }
}
