/** What RIS, EndNote and MEDLINE share: an entry is a list of tagged values, which may run over several lines. */
import { type Draft, isRole, type Progress, type Role, type Slot, VERBATIM } from '../draft.ts';
import { fromHtml } from '../html.ts';
import { parsePerson, splitNames } from '../people.ts';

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

/** Slots in which EndNote puts one item on each line. */
const LISTS: ReadonlySet<Slot> = new Set<Slot>(['keywords', 'url', 'link', 'doi', 'serial']);

/** Adds a value that may hold scraps of HTML; with no slot, notes that the field had no place. */
export function addValue(draft: Draft, slot: Slot | Role | undefined, field: string, value: string): void {
  if (value.trim() === '') return;
  if (!slot) draft.skip(field);
  else if (isRole(slot)) {
    const names = fromHtml(value).split(/[;\n]/).flatMap(splitNames);
    for (const name of names) draft.addPerson(slot, parsePerson(name));
  } else {
    for (const item of LISTS.has(slot) ? value.split('\n') : [value]) {
      draft.add(slot, field, VERBATIM.has(slot) ? item.replaceAll('&amp;', '&') : fromHtml(item));
    }
  }
}
