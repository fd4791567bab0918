// A loop that tests each byte guesses wrong at the end of most words, and that is most of its time. So the text is
// first turned, without a branch, into a bit for each byte, and words and lines are then found by counting zeros.

import { once } from '../../once.ts';
import { CR, LF, PERCENT } from '../../text/bytes.ts';
import { needsDecoding } from '../words/non-ascii-words.ts';
import { DIGITS } from '../words/packing.ts';

const [LETTER, STOP] = [1, 1 << 16];
const FIELD_START = LF | (PERCENT << 8);
/** Room for a whole block of 32 bytes, and another, after the text. */
const PADDING = 64;
/** Buffers for more text than this are not kept. */
const USUAL_BYTES = 1 << 19;

/** For two bytes, their two `LETTER` bits and their two `STOP` bits. */
const PAIR_BITS = new Int32Array(1 << 16);

const fillPairBits = once(() => {
  const bits = Int32Array.from(DIGITS, (digit, byte) =>
    digit ? LETTER : byte === LF || byte === CR || needsDecoding(byte) ? STOP : 0,
  );
  const rows = new Map(
    [0, LETTER, STOP].map((second) => [second, bits.map((first) => first | (second << 1))]),
  );
  for (let second = 0; second < 256; second++)
    PAIR_BITS.set(rows.get(bits[second] as number) ?? [], second << 8);
});

/** The number of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & (~bits + 1));
}

/** The bits of the eight bytes from pair number `at`. */
function eight(pairs: Uint16Array, at: number): number {
  const table = PAIR_BITS;
  return (
    (table[pairs[at] as number] as number) |
    ((table[pairs[at + 1] as number] as number) << 2) |
    ((table[pairs[at + 2] as number] as number) << 4) |
    ((table[pairs[at + 3] as number] as number) << 6)
  );
}

/** Maps the 32-byte blocks before `end`. */
function mapBlocks(pairs: Uint16Array, letters: Int32Array, stops: Int32Array, end: number): void {
  for (let block = 0; block < end; block++) {
    const at = block << 4;
    const low = eight(pairs, at) | (eight(pairs, at + 4) << 8);
    const high = eight(pairs, at + 8) | (eight(pairs, at + 12) << 8);
    letters[block] = (low & 0xffff) | (high << 16);
    stops[block] = (low >>> 16) | (high & ~0xffff);
  }
}

/** Where the letters and the stops of some text are. Bit `n & 31` of element `n >> 5` stands for byte `n`. */
export class ByteMap {
  /** A copy of the text, with line ends after it. */
  readonly view: DataView;
  /** ASCII letters and digits. */
  readonly letters: Int32Array;
  /** Line ends, and bytes that need decoding. */
  private readonly stops: Int32Array;
  private static usual: ByteMap | undefined;

  private constructor(capacity: number) {
    const blocks = (capacity + PADDING) >>> 5;
    this.view = new DataView(new ArrayBuffer(capacity + PADDING + (capacity & 1)));
    this.letters = new Int32Array(blocks);
    this.stops = new Int32Array(blocks);
  }

  /** It is good until the next is asked for. */
  static of(bytes: Uint8Array): ByteMap {
    fillPairBits();
    ByteMap.usual ??= new ByteMap(USUAL_BYTES);
    const map = bytes.length > USUAL_BYTES ? new ByteMap(bytes.length) : ByteMap.usual;
    const { buffer } = map.view;
    new Uint8Array(buffer).fill(LF, bytes.length, bytes.length + PADDING).set(bytes);
    mapBlocks(new Uint16Array(buffer), map.letters, map.stops, (bytes.length + PADDING) >>> 5);
    return map;
  }

  /**
   * The offset of the first stop from `from` on; at most the length of the text. It passes over each
   * LF before a field whose name has a 1 in `names`, and drops that name.
   */
  nextStop(from: number, names: Uint8Array): number {
    const { stops, view } = this;
    let block = from >> 5;
    for (let bits = (stops[block] as number) & (-1 << from); ; bits &= (bits - 1) | 0) {
      while (bits === 0) bits = stops[++block] as number;
      const at = (block << 5) + lowestBit(bits);
      const next = view.getInt32(at, true);
      if ((next & 0xffff) !== FIELD_START || names[(next >> 16) & 0xff] === 0) return at;
      this.dropLetter(at + 2);
    }
  }

  /** Where the letters just before `at` start. */
  wordStart(at: number): number {
    let start = at;
    while (start > 0 && ((this.letters[(start - 1) >> 5] as number) >> (start - 1)) & 1) start--;
    return start;
  }

  /** Makes a byte count as no letter. */
  dropLetter(at: number): void {
    (this.letters[at >> 5] as number) &= ~(1 << at);
  }
}
