import { inCase, kindOf, tokensOf } from './tokens.ts';

export function changeCase(text: string, wanted: 'upper' | 'lower'): string {
  const tokens = tokensOf(text).map((token) => inCase(token, wanted));
  return tokens.join('');
}

/** Caps and small caps: each run of lower-case letters in upper case, two points smaller. */
export function smallCaps(text: string): string {
  let result = '';
  let small = false;
  let afterLower = false;
  for (const token of tokensOf(text)) {
    const kind = kindOf(token);
    const shrinks: boolean = kind === 'lower' || (kind === 'accent' && afterLower);
    if (shrinks !== small) result += shrinks ? '\\s-2' : '\\s+2';
    result += inCase(token, 'upper');
    small = shrinks;
    afterLower = kind === 'lower';
  }
  return small ? `${result}\\s+2` : result;
}

/** The first or last `count` letters and digits, with their accent strings. */
export function truncate(text: string, end: 'first' | 'last', count: number): string {
  const kept = tokensOf(text).filter((token) => kindOf(token) !== 'other' && kindOf(token) !== 'hyphen');
  const letters = kept.flatMap((token, at) => (kindOf(token) === 'accent' ? [] : at));
  if (count === 0) return '';
  if (count >= letters.length) return kept.join('');
  return (end === 'first' ? kept.slice(0, letters[count]) : kept.slice(letters.at(-count))).join('');
}

/** Whether the text ends as a sentence does, so that the macros add no full stop. */
export function endsSentence(text: string): boolean {
  const last = text.charAt(text.length - 1);
  return (
    (last === '.' || last === '?' || last === '!') &&
    (!text.includes('\\') || tokensOf(text).at(-1)?.length === 1)
  );
}

/** Whether a field of pages holds a range. */
export function isRange(pages: string): boolean {
  // The usual pages need no tokens.
  if (/^[\w -]*$/.test(pages)) return pages.includes('-');
  return tokensOf(pages).some((token) => kindOf(token) === 'hyphen' || /^\\(\(en|\[en\])$/.test(token));
}
