import type { Prompt } from '../../core/records/prompts.ts';
import {
  answerTo,
  isFieldName,
  kindOf,
  promptsFor,
  readValues,
  SHAPES,
  withValues,
} from '../../library/page/records.ts';

/** What is in the form, as plain JSON. */
export interface FormState {
  /** The text that the boxes started from. Editing as text changes it directly. */
  base: string;
  /** The boxes of the fields that have been touched. */
  edits: [name: string, values: string[]][];
  /** A kind of work, or the name of a prompt file after `-p `. */
  kind: string;
  isRaw: boolean;
}

export interface PromptFile {
  name: string;
  prompts: Prompt[];
}

/** The kinds of work that the form offers, each with the fields that it asks for. */
export const FORM_KINDS = {
  article: 'AQTJVNPDUOKL',
  book: 'AQTESVICDUOKL',
  chapter: 'AQTBEPICDUOKL',
  report: 'AQTRGICDUOKL',
  memorandum: 'AQTMDUOKL',
  other: 'AQTDUOKL',
} as const;
type FormKind = keyof typeof FORM_KINDS;

function formKindOf(text: string): FormKind {
  const values = readValues(text);
  const shape = SHAPES[kindOf((name) => values.get(name)?.at(-1))];
  if (shape === 'in-periodical' || values.has('J')) return 'article';
  if (shape === 'report' && values.has('M')) return 'memorandum';
  return shape === 'in-book' ? 'chapter' : shape;
}

export function formOf(base: string): FormState {
  return { base, edits: [], kind: base ? formKindOf(base) : 'article', isRaw: false };
}

/** A stored form, unless it is not one: a backup may have been edited. */
export function restoredForm(stored: unknown): FormState | undefined {
  const { base, edits, kind, isRaw } = Object(stored);
  const isEdit = (edit: unknown): boolean =>
    Array.isArray(edit) && typeof edit[0] === 'string' && Array.isArray(edit[1]) && edit[1].every(isText);
  const isForm = isText(base) && isText(kind) && Array.isArray(edits) && edits.every(isEdit);
  return isForm ? { base, edits, kind, isRaw: isRaw === true } : undefined;
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

export function kindOfFile({ name }: PromptFile): string {
  return `-p ${name}`;
}

/** What the boxes hold, by field. */
export function valuesIn({ base, edits }: FormState): Map<string, string[]> {
  return new Map([...readValues(base), ...edits]);
}

export function withEdit(form: FormState, name: string, values: string[]): FormState {
  return { ...form, edits: [...new Map(form.edits).set(name, values)] };
}

/** The fields to show: those of the kind, then any other that has been given a box, then the abstract. */
export function promptsIn(form: FormState, files: readonly PromptFile[], hasAbstract: boolean): Prompt[] {
  const asked =
    files.find((file) => kindOfFile(file) === form.kind)?.prompts ??
    promptsFor(Object.hasOwn(FORM_KINDS, form.kind) ? FORM_KINDS[form.kind as FormKind] : FORM_KINDS.other);
  const values = valuesIn(form);
  const others = [...values.keys()].filter((name) => name !== 'X' && isFieldName(name));
  const showsAbstract = hasAbstract || values.get('X')?.some(Boolean);
  const all = [...asked, ...promptsFor(others.join('') + (showsAbstract ? 'X' : ''))];
  return all.filter(({ name }, at) => all.findIndex((first) => first.name === name) === at);
}

/** The record that the form stands for. New fields come in the order of their prompts. */
export function textIn({ base, edits, isRaw }: FormState, prompts: readonly Prompt[]): string {
  if (isRaw || edits.length === 0) return base;
  const [edited, old] = [new Map(edits), readValues(base)];
  const changes = prompts.flatMap((prompt): [string, string[]][] => {
    const values = edited
      .get(prompt.name)
      ?.map((typed) => (old.has(prompt.name) ? typed : answerTo(prompt, typed)));
    return values ? [[prompt.name, values]] : [];
  });
  return withValues(base, new Map(changes));
}
