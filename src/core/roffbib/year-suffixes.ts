import { parseFields, valuesOf } from '../records/record.ts';
import type { Standing } from '../refer/labels/labeller.ts';
import { readNames } from '../work/name-fields.ts';

/** How many places up and down a list works of the same authors and year are looked for. In a sorted list they stand together. */
const REACH = 200;

/** A record's authors, or else its editors, by first initial and surname: `Ada Wu` is `A. Wu`. */
export function peopleOf(record: string): string {
  const fields = parseFields(record);
  const authors = valuesOf(fields, 'A');
  const names = (authors.length > 0 ? authors : valuesOf(fields, 'E')).flatMap(readNames);
  return names.map(({ given, family }) => `${given.charAt(0)} ${family}`).join('\n');
}

/** Tells 2001a from 2001b anywhere in a list, without reading all of it. */
export class YearSuffixes {
  private readonly labels = new Map<number, string>();
  private readonly length: number;
  private readonly labelOf: (index: number) => string;

  /** The records for which `labelOf` gives the same share a run of letters. */
  constructor(length: number, labelOf: (index: number) => string) {
    this.length = length;
    this.labelOf = labelOf;
  }

  private labelAt(index: number): string {
    let label = this.labels.get(index);
    if (label === undefined) {
      label = this.labelOf(index);
      this.labels.set(index, label);
    }
    return label;
  }

  standingOf(index: number): Standing {
    if (this.labels.size > REACH * 20) this.labels.clear();
    const label = this.labelAt(index);
    let serial = 1;
    let shared = false;
    for (let other = Math.max(0, index - REACH); other <= index + REACH && other < this.length; other++) {
      if (other === index || this.labelAt(other) !== label) continue;
      shared = true;
      if (other < index) serial++;
    }
    return { serial, shared };
  }
}
