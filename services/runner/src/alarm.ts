/** With no job about, a runner looks this seldom. The webapi that creates one wakes it. */
export const IDLE_PAUSE_MS = 5000;

/** A sleep that can be cut short. A ring that comes between two sleeps cuts short the next. */
export class Alarm {
  private hasRung = false;
  private wake: (() => void) | undefined;

  async sleep(ms: number): Promise<void> {
    if (!this.hasRung) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), ms)));
      clearTimeout(timer);
    }
    this.hasRung = false;
  }

  ring(): void {
    this.hasRung = true;
    this.wake?.();
  }
}
