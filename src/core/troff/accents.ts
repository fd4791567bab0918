import { readEscape } from '../text/escapes.ts';
import { accentMark } from '../text/glyphs.ts';
import { plainText } from '../text/spans.ts';

/** troff text with each accent string (`o\*:`, or `\*:o` as old files have it) put on its letter. */
export function composeAccents(troff: string): string {
  if (!troff.includes('\\*')) return troff;
  let done = '';
  /** The ordinary characters since the last escape. */
  let letters = '';
  let at = 0;
  for (let slash = troff.indexOf('\\'); slash >= 0; slash = troff.indexOf('\\', at)) {
    letters += troff.slice(at, slash);
    // Berkeley's refer wanted the backslash doubled.
    const { kind, argument, end } = readEscape(troff, troff.startsWith('\\\\*', slash) ? slash + 1 : slash);
    at = end;
    if (kind === '*' && accentMark(argument)) {
      const after = /^\p{L}/u.exec(troff.charAt(at))?.[0] ?? '';
      const composed = plainText(`${letters.slice(-1)}\\*${argument}${after}`);
      done += letters.slice(0, -1) + composed.slice(0, -1);
      letters = composed.slice(-1);
      at += after.length;
    } else {
      done += letters + troff.slice(slash, end);
      letters = '';
    }
  }
  return done + letters + troff.slice(at);
}
