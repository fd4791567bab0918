import { AuthorTree } from './authors.ts';
import { evaluate, type Subject } from './label.ts';
import { joinNames } from './names.ts';
import type { Reference } from './reference.ts';
import type { Settings } from './settings.ts';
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

export function tentativeLabel(reference: Reference, settings: Settings): string {
  return evaluate(
    settings.label,
    { values: reference.values, authors: () => authorsKey(reference) },
    settings,
  ).text;
}

/** Sets a reference's label and short label, and its date if that is a label too. */
export function applyLabels(reference: Reference, standing: Standing, settings: Settings): void {
  const { serial, shared, authors = (): string => joinNames(reference.authors, settings.joints) } = standing;
  const subject: Subject = { values: reference.values, serial, shared, authors };
  reference.label = evaluate(settings.label, subject, settings);
  reference.shortLabel = settings.shortLabel && evaluate(settings.shortLabel, subject, settings);
  if (!settings.dateLabel) return;
  const date = evaluate(settings.dateLabel, subject, settings).text;
  if (date === '') reference.values.delete('D');
  else reference.values.set('D', [date]);
}

interface Entry {
  reference: Reference;
  tentative: string;
  serial?: number;
}

function compareKeys({ reference: a }: Entry, { reference: b }: Entry): number {
  return a.sortKey === b.sortKey ? 0 : (a.sortKey ?? '') < (b.sortKey ?? '') ? -1 : 1;
}

/** Gives references their numbers and labels, and remembers what it needs to tell later ones apart. */
export class Labeller {
  private readonly settings: Settings;
  /** How many references have each tentative label. */
  private readonly uses = new Map<string, number>();
  private count = 0;

  /** The settings may change between calls. */
  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** Starts serial numbers again. */
  forgetLabels(): void {
    this.uses.clear();
  }

  /** Labels a reference that is written at once. Nothing is known of those to come, so `*` always holds. */
  labelOne(reference: Reference): void {
    reference.number = this.count++;
    const serial = this.nextSerial(tentativeLabel(reference, this.settings));
    applyLabels(reference, { serial, shared: true }, this.settings);
  }

  /** Sorts and labels a whole list, and gives it in its order. */
  labelList(references: readonly Reference[]): Reference[] {
    const { settings } = this;
    const entries = references.map((reference): Entry => {
      const tentative = tentativeLabel(reference, settings);
      if (settings.sort.length > 0) reference.sortKey = sortKey(reference, tentative, settings);
      // The older refers hand out the letters of `Ker75a` as works are cited, and sort afterwards.
      const isEarly = settings.dialect !== 'gnu' && tentative !== '';
      return { reference, tentative, serial: isEarly ? this.nextSerial(tentative) : undefined };
    });
    entries.sort(compareKeys);
    const serials = entries.map((entry) => entry.serial ?? this.nextSerial(entry.tentative));
    let tree: AuthorTree | undefined;
    entries.forEach(({ reference, tentative }, number) => {
      const shortest = (): string => {
        tree ??= new AuthorTree(references);
        return tree.shortest(reference, settings);
      };
      const standing = { serial: serials[number] as number, shared: this.uses.get(tentative) !== 1 };
      reference.number = number;
      applyLabels(
        reference,
        settings.sortsByAuthors ? { ...standing, authors: shortest } : standing,
        settings,
      );
    });
    this.forgetLabels();
    return entries.map((entry) => entry.reference);
  }

  private nextSerial(tentative: string): number {
    const serial = (this.uses.get(tentative) ?? 0) + 1;
    this.uses.set(tentative, serial);
    return serial;
  }
}
