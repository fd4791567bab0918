import type { Prompt } from '../../core/records/prompts.ts';
import {
  detailNamed,
  doiLink,
  doiOf,
  editionText,
  isLink,
  readNote,
  sentences,
} from '../../library/page/form.ts';
import { answerTo, isFieldName, readValues, withValues } from '../../library/page/records.ts';
import { type DetailRow, rowsIn, savedRows, withNewRow, withRow } from './detail-rows.ts';
import { type Box, boxesOf, boxNamed, formKindOf, PARTS, withKind } from './form-kinds.ts';

/** What is in the form, as plain JSON. */
export interface FormState {
  /** The text that the boxes started from. Editing as text changes it directly. */
  base: string;
  /** The boxes that have been touched, by their names. */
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

/** The form on other text, which settles the kind unless a prompt file does. */
export function withText(form: FormState, base: string): FormState {
  return { ...formOf(base), isRaw: form.isRaw, ...(form.kind.startsWith('-p ') && { kind: form.kind }) };
}

const NOTE_PARTS = ['edition', 'version', 'translator', 'O'];

function accessedRow(details: readonly string[] = []): DetailRow | undefined {
  return rowsIn(details).find(({ label }) => detailNamed(label) === 'accessed');
}

/** What the boxes hold, by name. The parts of `%O` that have boxes of their own are taken out of it. */
export function valuesIn({ base, edits }: FormState): Map<string, string[]> {
  const values = readValues(base);
  const [note, ...others] = values.get('O') ?? [];
  const { edition, version, translators, rest } = readNote(note ?? '', '');
  if (note) values.set('O', [rest, ...others]);
  if (edition) values.set('edition', [edition]);
  if (version) values.set('version', [version]);
  if (translators.length > 0) values.set('translator', translators);
  for (const [name, typed] of edits) values.set(name, typed);
  const accessed = accessedRow(values.get('Y'));
  return accessed ? values.set('accessed', [accessed.value]) : values;
}

export function withEdit(form: FormState, name: string, values: string[]): FormState {
  if (name !== 'accessed') return { ...form, edits: [...new Map(form.edits).set(name, values)] };
  const [details = [], [value = '']] = [valuesIn(form).get('Y'), values];
  const row = accessedRow(details);
  return withEdit(
    form,
    'Y',
    row ? withRow(details, { ...row, value }) : withNewRow(details, 'Accessed', value),
  );
}

/** The boxes to show: those of the kind, then any other that has been given one, then the abstract and the details. */
export function promptsIn(form: FormState, files: readonly PromptFile[], hasAbstract: boolean): Box[] {
  const asked = files.find((file) => kindOfFile(file) === form.kind)?.prompts ?? boxesOf(form.kind);
  const values = valuesIn(form);
  const others = [...values.keys()].filter(
    (name) => PARTS.has(name) || (isFieldName(name) && !/[XY]/.test(name)),
  );
  const last = [(hasAbstract || values.get('X')?.some(Boolean)) && 'X', values.has('Y') && 'Y'];
  const all = [...asked, ...[...others, ...last].flatMap((name) => (name ? boxNamed(name) : []))];
  return all.filter(({ name }, at) => all.findIndex((first) => first.name === name) === at);
}

/** `%O` from its parts, in the words and the order in which they are read back. */
function noteIn(values: ReadonlyMap<string, readonly string[]>): string[] {
  const typed = (name: string): string[] =>
    (values.get(name) ?? []).map((text) => text.trim()).filter(Boolean);
  const [rest, ...others] = values.get('O') ?? [];
  const translators = typed('translator').join(' and ');
  const parts = [
    editionText(typed('edition').join()),
    typed('version')
      .join()
      .replace(/^(?:v(?:ersion)?\.? ?(?=\d)|(?!version)(?=.))/i, 'Version '),
    translators && `Translated by ${translators}`,
  ];
  return [sentences([...parts, rest?.trim()]), ...others];
}

function linked(typed: string): string {
  const doi = isLink(typed.trim()) ? undefined : doiOf(typed.trim());
  return doi ? doiLink(doi) : typed;
}

/** The record that the form stands for. New fields come in the order of their prompts. */
export function textIn(form: FormState, prompts: readonly Prompt[]): string {
  const { base, edits, kind, isRaw } = form;
  if (isRaw) return base;
  const [edited, old] = [new Map(edits), readValues(base)];
  if (NOTE_PARTS.some((name) => edited.has(name))) edited.set('O', noteIn(valuesIn(form)));
  if (edited.has('U')) edited.set('U', edited.get('U')?.map(linked) ?? []);
  if (edited.has('Y')) edited.set('Y', savedRows(edited.get('Y') ?? [], old.get('Y') ?? []));
  // A prompt file may not ask for the field that a part goes to.
  const fields = [...prompts, ...(prompts.some(({ name }) => name === 'O') ? [] : [boxNamed('O')])];
  const changes = fields.flatMap((prompt): [string, string[]][] => {
    const values = edited
      .get(prompt.name)
      ?.map((typed) => (old.has(prompt.name) ? typed : answerTo(prompt, typed)));
    return values && !PARTS.has(prompt.name) ? [[prompt.name, values]] : [];
  });
  return withKind(changes.length > 0 ? withValues(base, new Map(changes)) : base, kind, formKindOf(base));
}
