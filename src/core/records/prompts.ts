import { InputError } from '../diagnostic.ts';

/** One question that addbib or the form asks. */
export interface Prompt {
  label: string;
  /** The field that takes the answer. */
  name: string;
  /** Text that a prompt file puts before the answer. */
  lead?: string;
}

/** The fields that have a settled meaning. */
export const FIELD_LABELS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    A: 'Author',
    Q: 'Organization',
    T: 'Title',
    J: 'Journal',
    B: 'In book',
    E: 'Editor',
    S: 'Series',
    R: 'Report',
    G: 'Government number',
    M: 'Memorandum',
    V: 'Volume',
    N: 'Number',
    P: 'Pages',
    I: 'Publisher',
    C: 'City',
    D: 'Date',
    H: 'Header',
    O: 'Other',
    U: 'Link',
    K: 'Keywords',
    L: 'Label',
    X: 'Abstract',
    Y: 'Details',
    Z: 'Private notes',
  }),
);

export function labelOf(name: string): string {
  return FIELD_LABELS.get(name) ?? `Field %${name}`;
}

export function isFieldName(name: string): boolean {
  return /^[!-$&-~]$/.test(name);
}

export function promptsFor(names: string): Prompt[] {
  return Array.from(names, (name) => ({ label: labelOf(name), name }));
}

/** Reads a prompt file's clean text: on each line a prompt, a tab, and a field such as `%A`. */
export function parsePrompts(text: string, file: string): Prompt[] {
  const prompts = text.split('\n').flatMap((line, at): Prompt[] => {
    if (line.trim() === '' || line.startsWith('#')) return [];
    // Editors turn tabs into spaces, so any blank will do before a `%`.
    const code = /\t *%?(\S)(?=\s|$)/.exec(line) ?? / %(\S)(?=\s|$)/.exec(line);
    const name = code?.[1] ?? '';
    if (!code || !isFieldName(name)) {
      const message = 'a line of a prompt file is a prompt, a tab, and a field such as %A';
      throw new InputError('bad-prompt', message, { file, line: at + 1 });
    }
    const label = line.slice(0, code.index).trim().replace(/:$/, '') || labelOf(name);
    const lead = line
      .slice(code.index + code[0].length)
      .split('\t')[0]
      ?.trim();
    return [{ label, name, ...(lead && { lead }) }];
  });
  if (prompts.length === 0) throw new InputError('bad-prompt', 'this prompt file has no prompts', { file });
  return prompts;
}

/** What goes into the field for an answer to a prompt. */
export function answerTo({ lead }: Prompt, typed: string): string {
  return lead && typed.trim() ? `${lead} ${typed}` : typed;
}
