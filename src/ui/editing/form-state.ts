import type { Prompt, WorkKind } from '../../core/records/prompts.ts';
import {
  answerTo,
  isFieldName,
  promptsFor,
  readValues,
  WORK_KINDS,
  withValues,
  workKindOf,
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

export function formOf(base: string): FormState {
  const values = readValues(base);
  return { base, edits: [], kind: base ? workKindOf((name) => values.has(name)) : 'article', isRaw: false };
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
    promptsFor(Object.hasOwn(WORK_KINDS, form.kind) ? WORK_KINDS[form.kind as WorkKind] : WORK_KINDS.other);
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
