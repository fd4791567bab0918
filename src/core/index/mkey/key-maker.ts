import { nextLine } from '../../records/scan.ts';
import { CR, LF } from '../../text/bytes.ts';
import { IntList } from '../int-list.ts';
import { BLANK, LineHeads } from '../words/line-heads.ts';
import { NonAsciiWords } from '../words/non-ascii-words.ts';
import { DIGITS, pack } from '../words/packing.ts';
import { isAscii, type Reading } from '../words/words.ts';
import type { ByteMap } from './byte-map.ts';
import { KeyRules, type KeySettings } from './keys.ts';
import { PlainKeys } from './plain-keys.ts';

const NO_NAMES = new Uint8Array(256);

/** Gathers the keys of one item after another. It reads the words that `ItemWords` reads, but faster in bulk. */
export class KeyMaker {
  /** Packed. A key that cannot be packed is 0 here, and is the next of `spelled`. */
  readonly keys = new IntList();
  /** For each item, where its keys end. */
  readonly keyEnds = new IntList();
  readonly heads: LineHeads;
  spelled: string[] = [];
  /** Some item had more keys than the cap allows. */
  isCapped = false;
  private readonly rules: KeyRules;
  /** 1 for each letter or digit that names a searched field. */
  private readonly searchedNames: Uint8Array;
  private readonly plain: PlainKeys;
  /** The keys that cannot be packed, of the odd runs that are remembered. */
  private oddKeys: string[] = [];
  private readonly odd = new NonAsciiWords({
    note: (reading, notes) => this.noteKeys(reading, notes),
    forget: () => {
      this.oddKeys = [];
    },
  });
  private itemStart = 0;

  constructor(settings: KeySettings) {
    this.rules = new KeyRules(settings);
    this.plain = new PlainKeys(this.rules);
    this.searchedNames = DIGITS.map((digit, byte) =>
      Number(digit > 0 && !settings.ignore.includes(String.fromCharCode(byte))),
    );
    this.heads = new LineHeads(settings.ignore);
  }

  clear(): void {
    this.keys.length = 0;
    this.keyEnds.length = 0;
    this.itemStart = 0;
    this.spelled = [];
    this.isCapped = false;
  }

  /** Adds to the present item the keys of the lines from byte `start` on, and gives the first that is blank. */
  addLines(bytes: Uint8Array, map: ByteMap, start: number): number {
    const { heads, plain, keys } = this;
    heads.reset();
    // Plain words are taken many lines at a time, from here up to whatever interrupts them.
    let from = start;
    let line = start;
    while (line < bytes.length) {
      const text = heads.pass(bytes, line);
      if (text === BLANK) break;
      if (heads.isIgnored) {
        plain.add(map, from, line, keys);
        line = nextLine(bytes, text);
        from = line;
        continue;
      }
      if (text > line) map.dropLetter(text - 1);
      // Once in a record, one searched field after another changes nothing.
      const names = heads.isRecord ? this.searchedNames : NO_NAMES;
      let stop = map.nextStop(text, names);
      while (stop < bytes.length && bytes[stop] !== LF && bytes[stop] !== CR) {
        stop = map.wordStart(stop);
        plain.add(map, from, stop, keys);
        from = this.addOddRun(bytes, stop);
        stop = map.nextStop(from, names);
      }
      line = bytes[stop] === LF ? stop + 1 : nextLine(bytes, stop);
    }
    plain.add(map, from, line, keys);
    if (this.rules.settings.keyCap > 0) this.cap();
    return line;
  }

  /** Ends the present item, and says whether it had a key. */
  endItem(): boolean {
    if (this.keys.length === this.itemStart) return false;
    this.itemStart = this.keys.length;
    this.keyEnds.push(this.itemStart);
    return true;
  }

  /** Gives the run's end. */
  private addOddRun(bytes: Uint8Array, start: number): number {
    const place = this.odd.read(bytes, start);
    const notes = this.odd.notes.values;
    for (let at = place + 1, end = at + (notes[place] as number); at < end; at++) {
      this.keys.push(notes[at] as number);
      if (notes[at] === 0) this.spelled.push(this.oddKeys[notes[++at] as number] as string);
    }
    return this.odd.end;
  }

  /** The keys of an odd run's ASCII and folded words, after the count of their notes: packed, or 0 and a place. */
  private noteKeys({ ascii, folded }: Reading, notes: IntList): void {
    const distinct = new Set<string>();
    for (const word of ascii.concat(folded)) for (const key of this.rules.keysOf(word)) distinct.add(key);
    const head = notes.length;
    notes.push(0);
    for (const key of distinct) {
      const packed = isAscii(key) ? pack(key) : 0;
      notes.push(packed);
      if (packed === 0) notes.push(this.oddKeys.push(key) - 1);
    }
    notes.values[head] = notes.length - head - 1;
  }

  private cap(): void {
    const { keys } = this;
    while (keys.length > this.itemStart + this.rules.settings.keyCap) {
      this.isCapped = true;
      if (keys.values[--keys.length] === 0) this.spelled.pop();
    }
  }
}
