/** The kinds of work that the form offers, and the boxes that each asks for. */

import type { Prompt } from '../../core/records/prompts.ts';
import { impliedKind, withDetail } from '../../library/page/form.ts';
import { kindOf, labelOf, readValues, SHAPES, withValues } from '../../library/page/records.ts';

/** A prompt whose `name` is a field's letter, or one of `PARTS`. */
export interface Box extends Prompt {
  example?: string;
}

/** What refer has no letter for, with the field that holds it. */
export const PARTS: ReadonlyMap<string, Box & { field: string }> = new Map(
  [
    { name: 'edition', label: 'Edition', field: 'O', example: 'e.g. 2' },
    { name: 'translator', label: 'Translator', field: 'O' },
    { name: 'version', label: 'Version', field: 'O', example: 'e.g. 1.4' },
    { name: 'accessed', label: 'Accessed', field: 'Y', example: 'e.g. 6 August 2024' },
  ].map((part) => [part.name, part]),
);

interface FormKind {
  title: string;
  boxes: string;
  /** What this kind calls some fields, each with an example. */
  labels?: Record<string, [label: string, example?: string]>;
  /** refer has no type for it, so the record says what it is where its fields do not. */
  isStated?: true;
}

export const FORM_KINDS: Readonly<Record<string, FormKind>> = {
  article: { title: 'Article', boxes: 'A Q T J V N P D U O K L' },
  book: { title: 'Book', boxes: 'A Q T E translator S V edition I C D U O K L' },
  chapter: { title: 'Chapter', boxes: 'A Q T B E translator P edition I C D U O K L' },
  'conference paper': {
    title: 'Conference paper',
    boxes: 'A Q T B E P I C D U O K L',
    labels: { B: ['Proceedings'] },
    isStated: true,
  },
  thesis: {
    title: 'Thesis',
    boxes: 'A T R I C D U O K L',
    labels: { R: ['Type of thesis', 'e.g. PhD thesis'], I: ['University'] },
    isStated: true,
  },
  report: { title: 'Report', boxes: 'A Q T R G I C D U O K L' },
  memorandum: { title: 'Memorandum', boxes: 'A Q T M D U O K L' },
  preprint: {
    title: 'Preprint',
    boxes: 'A Q T I D U O K L',
    labels: { I: ['Repository', 'e.g. arXiv'] },
    isStated: true,
  },
  'web page': {
    title: 'Web page',
    boxes: 'A Q T J D U accessed O K L',
    labels: { J: ['Website'] },
    isStated: true,
  },
  software: { title: 'Software', boxes: 'A Q T version I D U accessed O K L', isStated: true },
  dataset: {
    title: 'Data set',
    boxes: 'A Q T version I D U accessed O K L',
    labels: { I: ['Repository', 'e.g. Zenodo'] },
    isStated: true,
  },
  other: { title: 'Other', boxes: 'A Q T D U O K L' },
};

function named(kind: string): FormKind | undefined {
  return Object.hasOwn(FORM_KINDS, kind) ? FORM_KINDS[kind] : undefined;
}

export function boxNamed(name: string): Box {
  return PARTS.get(name) ?? { name, label: labelOf(name) };
}

export function boxesOf(kind: string): Box[] {
  const { boxes = '', labels = {} } = named(kind) ?? named('other') ?? {};
  return boxes.split(' ').map((name) => {
    const [label, example] = labels[name] ?? [];
    return label ? { name, label, example } : boxNamed(name);
  });
}

export const isStated = (kind: string): boolean => named(kind)?.isStated === true;

export function formKindOf(text: string): string {
  const values = readValues(text);
  const kind = kindOf((name) => (name === 'Y' ? values.get(name)?.join('\n') : values.get(name)?.at(-1)));
  const shape = SHAPES[kind];
  // Older databases have their proceedings in %J.
  if (isStated(kind) && !(shape === 'in-book' && values.has('J'))) return kind;
  if (shape === 'in-periodical' || values.has('J')) return 'article';
  if (shape === 'report' && values.has('M')) return 'memorandum';
  return shape === 'in-book' ? 'chapter' : shape;
}

/** A record that is read as the kind that the form has. `was` is the kind of the record that it started from. */
export function withKind(text: string, kind: string, was: string): string {
  if (text === '' || !named(kind) || (kind === was && (!isStated(kind) || formKindOf(text) === kind)))
    return text;
  const values = readValues(text);
  const lines = isStated(kind) && impliedKind((name) => values.get(name)?.at(-1)) !== kind ? [kind] : [];
  const details = (values.get('Y') ?? ['']).map((troff, at) =>
    withDetail(troff, 'kind', at === 0 ? lines : []),
  );
  return withValues(text, new Map([['Y', details]]));
}
