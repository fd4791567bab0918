/** Keeps a field's text from being read as a troff request, wherever refer and the macros may put it. */

import { isNameField } from './record.ts';

/** A control character. Older troffs look past changes of font and size for one, and `\.` is read as a dot. */
const CONTROL = String.raw`(?:\\f(?:\(..|\[[^\]]{0,40}\]|[^([])|\\s[-+]?\d\d?){0,8}(?:[.']|\\\.)`;
/** A space within an escape parts no words. */
const ESCAPE = String.raw`\\[AbBCDhHlLNoRSvwxXZ](?<quote>.).{0,400}?\k<quote>|\\.`;
const WORD_START = new RegExp(`(?<start>^| )(?=${CONTROL})|${ESCAPE}`, 'gm');
/** A word that `reverse` takes for a surname: the last, or the last before a comma. */
const LAST_WORD = /(?:\\.|[^\\ ,\n]){0,400} *(?:,|$)/my;
/** Keywords, abstracts, details and notes are never turned round. */
const NEVER_REVERSED = 'KXYZ';

/**
 * A field's troff text with `\&` before each `.` or `'` that can come to start a line: at the start of a line, of any
 * word of a name, and of the word that refer's `reverse` puts first. It prints as before, and guarding twice adds nothing.
 */
export function guardValue(name: string, troff: string): string {
  if (!/[.'\\](?<=(?:^| ).)/m.test(troff)) return troff;
  return troff.replace(WORD_START, (found: string, start: string | undefined, _quote: string, at: number) => {
    if (start === undefined) return found;
    LAST_WORD.lastIndex = at + 1;
    const canLead =
      start === '' || isNameField(name) || (!NEVER_REVERSED.includes(name) && LAST_WORD.test(troff));
    return canLead ? `${start}\\&` : start;
  });
}
