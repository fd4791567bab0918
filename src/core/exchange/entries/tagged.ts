/** What RIS, EndNote and MEDLINE share: an entry is a list of tagged values, which may run over several lines. */

import type { SourceField } from './notation.ts';
import type { Source } from './source.ts';

/** The name is the tag. The lines of the value are apart by LF. */
export interface Tagged extends SourceField {
  line: number;
  /** A blank line stands above it. */
  isAfterGap: boolean;
}

/** Whether a line that looks like a tag is only the rest of the value above it, given the line's tag and text. */
export type IsWrapped = (tag: string, row: string, above: Tagged) => boolean;

/** The tagged values of a file. `pattern` matches a tag line up to its value, and captures the tag. */
export function* taggedValues(source: Source, pattern: RegExp, isWrapped?: IsWrapped): Generator<Tagged> {
  let current: Tagged | undefined;
  let [isAfterGap, line] = [true, 0];
  for (const { text } of source.passages()) {
    for (const whole of text.replace(/\n$/, '').split('\n')) {
      const row = whole.trimEnd();
      const [found, tag = ''] = pattern.exec(row) ?? [];
      line++;
      if (found && !(current && !isAfterGap && isWrapped?.(tag, row, current))) {
        if (current) yield current;
        current = { name: tag, value: row.slice(found.length).trimStart(), line, isAfterGap };
      } else if (current && row) current.value += (current.value && '\n') + row.trimStart();
      isAfterGap = row === '';
    }
  }
  if (current) yield current;
}

export function isSameText(_tag: string, one: string, other: string): boolean {
  const squeezed = (text: string): string => text.replace(/\s+/g, ' ').replace(/ ?([,;]) ?/g, '$1');
  return squeezed(one) === squeezed(other);
}

/** The lines of an entry. A value goes on in a new line only where that cannot pass for a tag. */
export function taggedLines(fields: readonly SourceField[], between: string): string {
  return fields
    .map(({ name, value }) => `${name}${between}${value.replace(/\n(?=%|[A-Z][A-Z\d]\s+[-–]|ER$)/gm, ' ')}\n`)
    .join('');
}

export const tagValues = (fields: readonly SourceField[], ...tags: string[]): string[] =>
  fields.flatMap(({ name, value }) => (tags.includes(name) ? value : []));
