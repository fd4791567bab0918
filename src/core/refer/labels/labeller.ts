import { joinNames } from '../references/names.ts';
import type { Reference } from '../references/reference.ts';
import type { Settings } from '../settings.ts';
import { AuthorTree } from './authors.ts';
import { evaluate, type Subject, usesAuthors, varies } from './label.ts';
import { authorsKey, sortKey } from './sort-key.ts';

/** How a reference stands among those with its tentative label. */
export interface Standing {
  /** From 1. */
  serial: number;
  /** It is not the only one. */
  shared: boolean;
  /** The value of `@`, if less than all the authors will do. */
  authors?(): string;
}

/** Undefined under a label that does not vary, such as `%1`: a serial number is then the place in the list. */
export function tentativeLabel(reference: Reference, settings: Settings): string | undefined {
  if (!varies(settings.label)) return undefined;
  const subject = { reference, authors: () => authorsKey(reference) };
  return evaluate(settings.label, subject, settings).text;
}

export function subjectOf(reference: Reference, standing: Standing, settings: Settings): Subject {
  const { serial, shared, authors = (): string => joinNames(reference.authors, settings.joints) } = standing;
  return { reference, serial, shared, authors };
}

/** Sets a reference's label and short label, and its date if that is a label too. */
function applyLabels(reference: Reference, standing: Standing, settings: Settings): void {
  const subject = subjectOf(reference, standing, settings);
  reference.label = evaluate(settings.label, subject, settings);
  reference.shortLabel = settings.shortLabel && evaluate(settings.shortLabel, subject, settings);
  labelDate(reference, subject, settings);
}

export function labelDate(reference: Reference, subject: Subject, settings: Settings): void {
  if (!settings.dateLabel) return;
  const date = evaluate(settings.dateLabel, subject, settings).text;
  reference.values.delete('D');
  if (date !== '') reference.values.add('D', date);
}

function compareKeys({ sortKey: a = '' }: Reference, { sortKey: b = '' }: Reference): number {
  return a < b ? -1 : a === b ? 0 : 1;
}

/** Gives references their numbers and labels, and remembers what it needs to tell later ones apart. */
export class Labeller {
  private readonly settings: Settings;
  /** How many references have each tentative label. */
  private readonly uses = new Map<string | undefined, number>();
  private count = 0;

  /** The settings may change between calls. */
  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** Starts the numbers of references that are written at once again. */
  forgetNumbers(): void {
    this.count = 0;
  }

  /** Numbers a reference that is written at once. */
  numberOne(reference: Reference): void {
    reference.number = this.count++;
  }

  /** Labels it next. Nothing is known of the references to come, so `*` always holds. */
  labelOne(reference: Reference): void {
    reference.tentativeLabel = tentativeLabel(reference, this.settings);
    const serial = this.nextSerial(reference);
    applyLabels(reference, { serial, shared: true }, this.settings);
  }

  /** Works out what a list is sorted by, as each reference joins it. */
  enlist(reference: Reference): void {
    const { settings } = this;
    const tentative = tentativeLabel(reference, settings);
    reference.tentativeLabel = tentative;
    if (settings.sort.length > 0) reference.sortKey = sortKey(reference, tentative ?? '', settings);
    // The older refers hand out the letters of `Ker75a` as works are cited, and sort afterwards.
    if (settings.dialect !== 'gnu' && tentative !== undefined) reference.serial = this.nextSerial(reference);
  }

  /** Sorts and labels the references that have been enlisted, and gives them in their order. */
  labelList(cited: readonly Reference[]): Reference[] {
    const { settings } = this;
    const list = cited.toSorted(compareKeys);
    list.forEach((reference, number) => {
      reference.number = number;
      reference.serial ||= this.nextSerial(reference);
    });
    const tree = settings.sortsByAuthors && usesAuthors(settings.label) ? new AuthorTree(cited) : undefined;
    list.forEach((reference) => {
      const shared = this.uses.get(reference.tentativeLabel) !== 1;
      const authors = tree && ((): string => tree.shortest(reference, settings));
      applyLabels(reference, { serial: reference.serial, shared, authors }, settings);
    });
    this.uses.clear();
    return list;
  }

  /** Hands out the next serial number under its tentative label. */
  private nextSerial({ tentativeLabel: tentative, number }: Reference): number {
    if (tentative === undefined) return number + 1;
    const serial = (this.uses.get(tentative) ?? 0) + 1;
    this.uses.set(tentative, serial);
    return serial;
  }
}
