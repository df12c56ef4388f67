type Numbers = Uint32Array | Float64Array;

/** A growing list of numbers, off the JavaScript heap. */
export class NumberList {
  length = 0;
  private numbers: Numbers;
  private readonly Kind: new (
    length: number,
  ) => Numbers;

  constructor(Kind: new (length: number) => Numbers) {
    this.Kind = Kind;
    this.numbers = new Kind(1024);
  }

  at(index: number): number {
    return this.numbers[index];
  }

  push(value: number): void {
    if (this.length === this.numbers.length) {
      const larger = new this.Kind(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.length++] = value;
  }

  /** In an ascending list: the index of the first number that is not below `value`. */
  search(value: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.numbers[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
