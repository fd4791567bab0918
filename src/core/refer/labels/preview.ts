import { Reference } from '../references/reference.ts';
import { defaultSettings, sorting } from '../settings.ts';
import { type LabelFault, parseLabel } from './label-syntax.ts';
import { Labeller } from './labeller.ts';

/** Two works of the same authors and year, one with many authors, and one with a corporate author. */
const SAMPLES: readonly string[] = [
  '%A Brian W. Kernighan\n%A Lorinda L. Cherry\n%T A System for Typesetting Mathematics\n%D March 1975\n%L Eqn-\n',
  "%A Brian W. Kernighan\n%A Lorinda L. Cherry\n%T Typesetting Mathematics: User's Guide\n%D 1975\n%L Eqn-\n",
  '%A Alfred V. Aho\n%A Ravi Sethi\n%A Jeffrey D. Ullman\n%T Compilers\n%D 1986\n%L Dragon\n',
  '%Q Unicode Consortium\n%T The Unicode Standard\n%D 1991\n%L Unicode\n',
];

export interface LabelPreview {
  /** In the order of a list sorted by authors and date. Labels are troff text. Empty after a syntax error. */
  samples: { record: string; label: string }[];
  fault?: LabelFault;
}

/** What a label expression makes of a few records, or where it goes wrong. */
export function previewLabel(source: string, records: readonly string[] = SAMPLES): LabelPreview {
  const { expression, fault } = parseLabel(source);
  if (!expression) return { samples: [], fault };
  const settings = { ...defaultSettings(), ...sorting('A+D'), label: expression };
  const labeller = new Labeller(settings);
  const references = records.map((record) => new Reference(record, '', settings));
  for (const reference of references) labeller.enlist(reference);
  const list = labeller.labelList(references);
  return { samples: list.map(({ record, label }) => ({ record, label: label.text })), fault };
}
