/** Past every pointer. */
export const END = 2 ** 31 - 1;

/** A place in an ascending series of pointers into the tag file. */
export interface Cursor {
  /** At least as many as the series has. */
  readonly length: number;
  /** Moves on to the first pointer that is `target` or more, and gives it, or `END`. Targets may not fall. */
  seek(target: number): number;
}

/**
 * The first place from `from` on where an ascending list has `target` or more, or its length. Doubles its stride
 * until it has gone too far, then halves, so the cost is the log of the distance.
 */
export function gallop(list: Int32Array, from: number, target: number): number {
  const { length } = list;
  let low = from;
  let high = from;
  for (let stride = 1; high < length && (list[high] as number) < target; stride *= 2) {
    low = high + 1;
    high += stride;
  }
  if (high > length) high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((list[middle] as number) < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One posting list. */
export class ListCursor implements Cursor {
  readonly length: number;
  private readonly list: Int32Array;
  private at = 0;

  constructor(list: Int32Array) {
    this.list = list;
    this.length = list.length;
  }

  seek(target: number): number {
    this.at = gallop(this.list, this.at, target);
    return this.at < this.length ? (this.list[this.at] as number) : END;
  }
}

/** The pointers in any of several lists. */
export class UnionCursor implements Cursor {
  readonly length: number;
  /** A binary heap, with the list that stands at the least pointer first. */
  private readonly heap: { pointer: number; cursor: ListCursor }[];

  constructor(lists: readonly Int32Array[]) {
    this.length = lists.reduce((sum, list) => sum + list.length, 0);
    this.heap = lists.map((list) => ({ pointer: -1, cursor: new ListCursor(list) }));
  }

  seek(target: number): number {
    const { heap } = this;
    for (let first = heap[0]; first && first.pointer < target; first = heap[0]) {
      first.pointer = first.cursor.seek(target);
      let at = 0;
      for (let child = 1; child < heap.length; child = 2 * at + 1) {
        if (this.pointerAt(child + 1) < this.pointerAt(child)) child++;
        if (first.pointer <= this.pointerAt(child)) break;
        heap[at] = heap[child] as typeof first;
        at = child;
      }
      heap[at] = first;
    }
    return this.pointerAt(0);
  }

  private pointerAt(at: number): number {
    return this.heap[at]?.pointer ?? END;
  }
}

/** The pointers in all of one or more series. The shortest leads, and the others only leap to meet it. */
export class IntersectionCursor implements Cursor {
  readonly length: number;
  private readonly cursors: readonly Cursor[];
  private pointer = -1;

  constructor(cursors: readonly Cursor[]) {
    this.cursors = cursors.toSorted((a, b) => a.length - b.length);
    this.length = this.cursors[0]?.length ?? 0;
  }

  seek(target: number): number {
    if (this.pointer >= target) return this.pointer;
    const { cursors } = this;
    let pointer = target;
    for (let agreed = 0; agreed < cursors.length && pointer !== END; ) {
      const found = (cursors[agreed] as Cursor).seek(pointer);
      agreed = found === pointer || agreed === 0 ? agreed + 1 : 0;
      pointer = found;
    }
    this.pointer = pointer;
    return pointer;
  }
}
