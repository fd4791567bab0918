/** What RIS, EndNote and MEDLINE share: an entry is a list of tagged values, which may run over several lines. */

import { type Styled, unstyled } from '../../text/styled.ts';
import type { Source } from './source.ts';

export interface Tagged {
  tag: string;
  /** Its lines are apart by LF. */
  value: string;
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
        current = { tag, value: row.slice(found.length).trimStart(), line, isAfterGap };
      } else if (current && row) current.value += (current.value && '\n') + row.trimStart();
      isAfterGap = row === '';
    }
  }
  if (current) yield current;
}

export type Row = [tag: string, values: Styled | undefined | (Styled | undefined)[]];

/** Tagged lines, which hold plain text only. */
export function linesOf(rows: readonly Row[], between: string): string {
  return rows
    .flatMap(([tag, values]) =>
      [values].flat().flatMap((value) => (value ? `${tag}${between}${unstyled(value)}\n` : [])),
    )
    .join('');
}
