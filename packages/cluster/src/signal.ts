/** Lets tasks wait for a condition on state that another task changes. */
export class Signal {
  private waiters: (() => void)[] = [];

  /** Call it after each change. */
  notify(): void {
    for (const wake of this.waiters.splice(0)) wake();
  }

  async until(holds: () => boolean): Promise<void> {
    while (!holds()) await new Promise<void>((resolve) => this.waiters.push(resolve));
  }
}
