import type { Standing } from '../refer/labels/labeller.ts';
import { readNames } from '../work/name-fields.ts';
import type { PreparedRecord } from './prepare.ts';

/** How many places up and down a list works of the same authors and year are looked for. In a sorted list they stand together. */
const REACH = 200;
const KEPT = 2 * REACH + 1;

/** A record's authors, or else its editors, by first initial and surname: `Ada Wu` is `A. Wu`. */
function peopleOf({ fields }: PreparedRecord): string {
  const role = fields.some(({ name, value }) => name === 'A' && value.trim() !== '') ? 'A' : 'E';
  const people: string[] = [];
  for (const { name, value } of fields) {
    if (name !== role) continue;
    for (const { given, family } of readNames(value.trim())) people.push(`${given.charAt(0)} ${family}`);
  }
  return people.join('\n');
}

interface Neighbour {
  index: number;
  record: PreparedRecord;
  people: string;
  /** Worked out only if another has the same people. */
  label: string | undefined;
}

/** Tells 2001a from 2001b anywhere in a list, without reading all of it. Going down a list, it reads each record once. */
export class YearSuffixes {
  /** Those read last, each at its index modulo `KEPT`. */
  private readonly kept: (Neighbour | undefined)[] = new Array(KEPT);
  private readonly length: number;
  private readonly read: (index: number) => PreparedRecord;
  private readonly labelOf: (record: PreparedRecord) => string;

  /** Records share a run of letters if they have the same people, and `labelOf` gives the same. */
  constructor(length: number, read: YearSuffixes['read'], labelOf: YearSuffixes['labelOf']) {
    this.length = length;
    this.read = read;
    this.labelOf = labelOf;
  }

  at(index: number): Neighbour {
    const known = this.kept[index % KEPT];
    if (known?.index === index) return known;
    const record = this.read(index);
    const neighbour = { index, record, people: peopleOf(record), label: undefined };
    this.kept[index % KEPT] = neighbour;
    return neighbour;
  }

  standingOf(index: number): Standing {
    const own = this.at(index);
    let serial = 1;
    let shared = false;
    for (let at = Math.max(0, index - REACH); at <= index + REACH && at < this.length; at++) {
      const other = this.at(at);
      if (other.people !== own.people || other === own) continue;
      own.label ??= this.labelOf(own.record);
      other.label ??= this.labelOf(other.record);
      if (other.label !== own.label) continue;
      shared = true;
      if (at < index) serial++;
    }
    return { serial, shared };
  }
}
