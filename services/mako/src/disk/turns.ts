/** Runs the tasks of one key one after another, and those of different keys side by side. */
export class Turns {
  private readonly last = new Map<string, Promise<unknown>>();

  take<Result>(key: string, task: () => Promise<Result>): Promise<Result> {
    const result = this.last.get(key)?.then(task) ?? task();
    const leave = () => {
      if (this.last.get(key) === over) this.last.delete(key);
    };
    const over = result.then(leave, leave);
    this.last.set(key, over);
    return result;
  }

  async idle(): Promise<void> {
    while (this.last.size > 0) await Promise.all(this.last.values());
  }
}
