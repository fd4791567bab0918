import type { Standing } from '../refer/labels/labeller.ts';
import { readNames } from '../work/name-fields.ts';

/** How many places up and down a list works of the same authors and year are looked for. In a sorted list they stand together. */
const REACH = 200;
const KEPT = 2 * REACH + 1;

/** A prepared record's authors, or else its editors, by first initial and surname: `Ada Wu` is `A. Wu`. */
function peopleOf(record: string): string {
  const lines = record.match(/^%A +\S.*/gm) ?? record.match(/^%E .*/gm) ?? [];
  return lines
    .flatMap((line) => readNames(line.slice(3).trim()))
    .reduce((people, { given, family }) => `${people}${given.slice(0, 1)} ${family}\n`, '');
}

interface Neighbour {
  index: number;
  record: string;
  people: string;
  /** Worked out only if another has the same people. */
  label: string | undefined;
}

/** Tells 2001a from 2001b anywhere in a list, without reading all of it. Going down a list, it reads each record once. */
export class YearSuffixes {
  /** Those read last, each at its index modulo `KEPT`. */
  private readonly kept: (Neighbour | undefined)[] = new Array(KEPT);
  private readonly byPeople = new Map<string, Neighbour[]>();
  /** The index after the one that was asked about last. */
  private next: number | undefined;
  private readonly length: number;
  private readonly read: (index: number) => string;
  private readonly labelOf: (record: string) => string;

  /** Records share a run of letters if they have the same people, and `labelOf` gives the same. */
  constructor(length: number, read: YearSuffixes['read'], labelOf: YearSuffixes['labelOf']) {
    this.length = length;
    this.read = read;
    this.labelOf = labelOf;
  }

  /** A record, and how it stands among those within reach. */
  at(index: number): { record: string; standing: Standing } {
    // One step down the list brings only one more within reach.
    const first = index === this.next ? index + REACH : Math.max(0, index - REACH);
    for (let at = first; at <= index + REACH && at < this.length; at++) this.keep(at);
    this.next = index + 1;
    const own = this.keep(index);
    const standing = { serial: 1, shared: false };
    for (const other of this.byPeople.get(own.people) ?? []) {
      if (other === own || Math.abs(other.index - index) > REACH) continue;
      own.label ??= this.labelOf(own.record);
      other.label ??= this.labelOf(other.record);
      if (other.label !== own.label) continue;
      standing.shared = true;
      if (other.index < index) standing.serial++;
    }
    return { record: own.record, standing };
  }

  private keep(index: number): Neighbour {
    const { kept, byPeople } = this;
    const old = kept[index % KEPT];
    if (old?.index === index) return old;
    const record = this.read(index);
    const neighbour = { index, record, people: peopleOf(record), label: undefined };
    kept[index % KEPT] = neighbour;
    if (old) {
      const rest = byPeople.get(old.people)?.filter((other) => other !== old) ?? [];
      if (rest.length > 0) byPeople.set(old.people, rest);
      else byPeople.delete(old.people);
    }
    byPeople.set(neighbour.people, [...(byPeople.get(neighbour.people) ?? []), neighbour]);
    return neighbour;
  }
}
