import { accentMark, withMark } from '../../text/glyphs.ts';
import { unstyled } from '../../text/styled.ts';
import { namesIn } from '../../work/name-lists.ts';
import { parsePerson } from '../../work/people.ts';
import type { Role } from '../../work/work.ts';
import { type Draft, isRole, type Slot, VERBATIM } from './draft.ts';
import { fromHtml } from './html.ts';

/** Slots in which EndNote puts one item on each line. */
const LISTS: ReadonlySet<Slot> = new Set<Slot>(['keywords', 'url', 'link', 'doi', 'serial']);
/** CNKI's EndNote export has all its `%A` tags on one line. */
const BETWEEN_NAMES = /[;；\n]| %A /;

/** The ACM's exports keep the TeX for some accents, `Montr\'{e}al`, in a form that can be nothing else. */
function withoutTexAccents(text: string): string {
  return text.replace(/\\(['`^~"])\{([a-z])\}/gi, (_, accent: string, letter: string) =>
    withMark(letter, accentMark(accent.replace('"', ':')) ?? ''),
  );
}

/** Adds a value that may hold scraps of HTML; with no slot, notes that the field had no place. */
export function addValue(draft: Draft, slot: Slot | Role | undefined, field: string, value: string): void {
  if (value.trim() === '') return;
  if (!slot) draft.skip(field, value);
  else if (isRole(slot)) {
    for (const list of unstyled(fromHtml(withoutTexAccents(value))).split(BETWEEN_NAMES)) {
      draft.checkNames(list);
      for (const name of namesIn(list)) draft.addPerson(slot, parsePerson(name));
    }
  } else {
    for (const item of LISTS.has(slot) ? value.split('\n') : [value.replace(/\s+/g, ' ')]) {
      draft.add(
        slot,
        field,
        VERBATIM.has(slot) ? item.replaceAll('&amp;', '&') : fromHtml(withoutTexAccents(item)),
      );
    }
  }
}
