/** What RIS, EndNote and MEDLINE share: an entry is a list of tagged values, which may run over several lines. */
import type { Progress } from '../draft.ts';

export interface Tagged {
  tag: string;
  /** Its lines are apart by LF. */
  value: string;
  line: number;
  /** A blank line stands above it. */
  isAfterGap: boolean;
}

/** The tagged values of a text. `pattern` matches a tag line up to its value, and captures the tag. */
export function* taggedValues(text: string, pattern: RegExp, progress: Progress): Generator<Tagged> {
  let current: Tagged | undefined;
  let isAfterGap = true;
  for (let [at, line] = [0, 1]; at < text.length; line++) {
    const end = text.indexOf('\n', at);
    const row = text.slice(at, end < 0 ? undefined : end).trimEnd();
    at = end < 0 ? text.length : end + 1;
    const found = pattern.exec(row);
    if (found) {
      progress(at / text.length);
      if (current) yield current;
      current = { tag: found[1] ?? '', value: row.slice(found[0].length).trimStart(), line, isAfterGap };
    } else if (current && row) current.value += (current.value && '\n') + row.trimStart();
    isAfterGap = row === '';
  }
  if (current) yield current;
}
