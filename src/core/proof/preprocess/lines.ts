// What the preprocessors share: finding their blocks, whatever macros of those names do, and writing troff for them.
import { diagnosticOf } from '../../diagnostic.ts';
import type { Line } from '../source.ts';

/** The lines that open and close a preprocessor's block. */
export interface Fences {
  opens: RegExp;
  closes: RegExp;
}

/** What refer writes where a citation has a footnote. */
export function isReference({ text }: Line): boolean {
  return /^\.(?:\][-[]|(?:ds|as|nr) \[|proof-anchor )/.test(text);
}

export function withoutMarks(text: string): string {
  return text.replace(/\\X'label[^']{0,20}'/g, '');
}

/** Another text in a line's place. */
export function at(line: Line, text: string): Line {
  return { ...line, text };
}

/** The line that has a message reported, if troff comes to it. */
export function noticeLine(line: Line, code: string, message: string): Line {
  return at(line, `.proof-notice ${code} ${message.replaceAll('\\', '\\e')}`);
}

export function faultLine(line: Line, what: string, error: unknown): Line {
  const { code, message } = diagnosticOf(error);
  return noticeLine(line, code, `this ${what} is shown as it is written, because ${message}`);
}

/** troff text that prints a text as it is written. */
export function verbatim(text: string): string {
  return `\\f[CR]${withoutMarks(text).replaceAll('\\', '\\e')}\\fP`;
}

/** The lines, with each block's body replaced and the text between blocks changed. The fences stay, for troff to call. */
export function withBlocks(
  lines: readonly Line[],
  { opens, closes }: Fences,
  replace: (body: Line[], opening: Line) => Line[],
  between: (text: Line[]) => Line[] = (text) => text,
): Line[] {
  const made: Line[] = [];
  const add = (some: readonly Line[]): void => {
    for (const line of some) made.push(line);
  };
  const find = (fence: RegExp, from: number): number => {
    let index = from;
    for (let text = lines[index]?.text; text !== undefined; text = lines[++index]?.text) {
      if (text[0] === '.' && fence.test(text)) break;
    }
    return index;
  };
  for (let done = 0; ; ) {
    const first = find(opens, done);
    add(between(lines.slice(done, first)));
    const opening = lines[first];
    if (!opening) return made;
    let start = first + 1;
    while (lines[start - 1]?.text.endsWith('\\')) start++;
    const end = find(closes, start);
    if (end >= lines.length) {
      const message = `this ${opening.text.slice(0, 3)} has no line to end it, so what follows is shown as text`;
      add([noticeLine(opening, 'unended-block', message), ...between(lines.slice(start))]);
      return made;
    }
    add([...lines.slice(first, start), ...replace(lines.slice(start, end), opening), lines[end] as Line]);
    done = end + 1;
  }
}
