/** The conversation that fills one record, as Tuthill describes it. */

import { answerTo, type Prompt } from '../../core/records/prompts.ts';
import { mayRepeat } from '../../core/records/record.ts';
import { withValues } from '../../core/records/write.ts';

/** Shows a prompt and reads a line; undefined at the end of the input. */
export type Ask = (prompt: string) => Promise<string | undefined>;

export interface Interview {
  /** Empty if nothing was typed. */
  record: string;
  /** The input ended before the last prompt. */
  isCutShort: boolean;
}

const OTHER_FIELD = /^%([^%\s])(?:\s|$)/;

/** The answer's lines: one, and another after each that ends in a backslash. */
async function readAnswer(ask: Ask, prompt: string): Promise<string[] | undefined> {
  const lines: string[] = [];
  for (let line = await ask(prompt); line !== undefined; line = await ask('> ')) {
    const text = line.trimEnd();
    lines.push(text.replace(/\\$/, ''));
    if (!text.endsWith('\\')) break;
  }
  return lines.length > 0 ? lines : undefined;
}

/** The fields in an answer: the one asked for, and any that a continuation line starts with `%`. */
function fieldsIn(prompt: Prompt, [first = '', ...more]: readonly string[]): [name: string, value: string][] {
  let field: [string, string] = [prompt.name, answerTo(prompt, first)];
  const fields = [field];
  for (const line of more) {
    const name = OTHER_FIELD.exec(line)?.[1];
    if (name) {
      field = [name, line.slice(2)];
      fields.push(field);
    } else field[1] += `\n${line}`;
  }
  return fields.filter(([, value]) => value.trim() !== '');
}

async function readAbstract(ask: Ask): Promise<string> {
  const lines: string[] = [];
  let line = await ask('Abstract (end with Ctrl-D, or a line with only a full stop):\n');
  for (; line !== undefined && line.trim() !== '.'; line = await ask('')) lines.push(line);
  return lines.join('\n');
}

export async function interview(
  ask: Ask,
  prompts: readonly Prompt[],
  hasAbstract: boolean,
): Promise<Interview> {
  const width = prompts.reduce((most, { label }) => Math.max(most, label.length + 2), 0);
  const values = new Map<string, string[]>(prompts.map(({ name }) => [name, []]));
  const keep = (name: string, value: string): void => {
    // Going back adds an author or more keywords, and corrects any other field.
    const earlier = mayRepeat(name) ? (values.get(name) ?? []) : [];
    values.set(name, [...earlier, value]);
  };
  for (let at = 0; at < prompts.length; ) {
    const prompt = prompts[at] as Prompt;
    const lines = await readAnswer(ask, `${prompt.label}:`.padEnd(width));
    if (!lines) return { record: withValues('', values), isCutShort: true };
    const isBack = lines[0]?.startsWith('-');
    if (!isBack) for (const [name, value] of fieldsIn(prompt, lines)) keep(name, value);
    at = isBack ? Math.max(at - 1, 0) : at + 1;
  }
  if (hasAbstract) values.set('X', [[...(values.get('X') ?? []), await readAbstract(ask)].join('\n')]);
  return { record: withValues('', values), isCutShort: false };
}
