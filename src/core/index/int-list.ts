/** A list of 32-bit integers that grows, and can be emptied and used again without allocating. */
export class IntList {
  /** The first `length` are in use. A `push` may replace the array. */
  values = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** A copy of the values in use. */
  toArray(): Int32Array<ArrayBuffer> {
    return this.values.slice(0, this.length);
  }

  /** Makes room for `count` more, and gives `values`. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.values.length) {
      const larger = new Int32Array((this.length + count) * 2);
      larger.set(this.values);
      this.values = larger;
    }
    return this.values;
  }
}
