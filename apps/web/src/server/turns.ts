import { setImmediate as nextTurn } from "node:timers/promises";

/** Long work gives way this often, so that a request never waits for more. */
const TURN_MS = 8;

/** Shares the one thread between long work and the page's requests. */
export class Turns {
  private deadline = 0;

  get isOver(): boolean {
    return performance.now() > this.deadline;
  }

  async giveWay(): Promise<void> {
    await nextTurn();
    this.deadline = performance.now() + TURN_MS;
  }
}
