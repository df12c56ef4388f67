/** A burst is the most events within this many milliseconds. */
export const BURST_MILLISECONDS = 100;
const SLOT_MILLISECONDS = 5;
const WINDOW_SLOTS = BURST_MILLISECONDS / SLOT_MILLISECONDS;

/** The time of a slot's first event in milliseconds, and how many events it has. */
export type Slot = [time: number, count: number];

const slotNumber = (time: number) => Math.floor(time / SLOT_MILLISECONDS);

/** Finds the busiest stretch, with a window that slides by slots. */
export class Burst {
  count = 0;
  start = 0;
  /** The slots in the window, after those that left it if they are kept. As in tshark, the first window opens at 0. */
  readonly slots: Slot[] = [[0, 0]];
  private head = 0;
  private inWindow = 0;
  private readonly keepsSlots: boolean;

  constructor(keepsSlots: boolean) {
    this.keepsSlots = keepsSlots;
  }

  add(time: number, count = 1): void {
    const { slots } = this;
    const number = slotNumber(time);
    let at = slots.length;
    if (at > 0 && slotNumber(slots[at - 1][0]) - number >= WINDOW_SLOTS) return;
    while (at > this.head && slotNumber(slots[at - 1][0]) > number) at--;
    if (at > this.head && slotNumber(slots[at - 1][0]) === number) slots[at - 1][1] += count;
    else if (at === slots.length) slots.push([time, count]);
    else slots.splice(at, 0, [time, count]);
    this.inWindow += count;
    // A difference, since a damaged time may be too large for adding to change it.
    while (number - slotNumber(slots[this.head][0]) >= WINDOW_SLOTS) {
      this.inWindow -= slots[this.head][1];
      if (this.keepsSlots) this.head++;
      else slots.shift();
    }
    if (this.inWindow > this.count) {
      this.count = this.inWindow;
      this.start = slots[this.head][0];
    }
  }
}
