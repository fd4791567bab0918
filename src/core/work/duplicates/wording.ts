/** Comparing the folded words of two titles, two journals or two names. */

import { editDistances } from '../../text/edit-distance.ts';

const SMALL_WORDS = new Set(
  'a an and at by for from in of on the to with de des du et la le der und fur'.split(' '),
);
const NUMBER = /\d|^[ivx]{1,4}$/;
/** No title is compared further than this, in words. */
const LONGEST = 60;

export function tellingWords(text: string): string[] {
  return text.split(' ', LONGEST).filter((word) => word !== '' && !SMALL_WORDS.has(word));
}

/** Whether two words are one but for a slip, a plural, or British and American spelling. Numbers never are. */
export function areSpelledAlike(a: string, b: string): boolean {
  if (a === b) return true;
  const shorter = Math.min(a.length, b.length);
  const allowed = shorter < 4 ? 0 : shorter < 9 ? 1 : 2;
  if (Math.abs(a.length - b.length) > allowed || shorter > 40 || NUMBER.test(a) || NUMBER.test(b))
    return false;
  return (editDistances(a, b).at(-1) ?? 0) <= allowed;
}

/** How two titles stand to each other, from nearest to furthest. */
export const TitleMatch = {
  /** But for case, accents, spaces and punctuation. */
  same: 5,
  /** But for spelling and small words. */
  respelled: 4,
  /** One has all the words of the other, and more: a subtitle, or a section's heading. */
  longer: 3,
  /** They have most words in common. */
  close: 2,
  /** They have some. */
  loose: 1,
  unlike: 0,
  /** They differ in a number, as parts of a series do. */
  otherPart: -1,
} as const;

export function matchTitles(one: string, other: string): number {
  if (one === '' || other === '') return TitleMatch.unlike;
  if (one.replaceAll(' ', '') === other.replaceAll(' ', '')) return TitleMatch.same;
  const [a, b] = [tellingWords(one), tellingWords(other)];
  const lacking = (words: string[], others: string[]): string[] => {
    // `sub group` is in `subgroup`, and the other way round.
    const joined = new Set(others.flatMap((word, at) => [word, word + (others[at + 1] ?? '')]));
    return words.filter(
      (word, at) =>
        ![word, word + (words[at + 1] ?? ''), (words[at - 1] ?? '') + word].some((each) =>
          joined.has(each),
        ) && !others.some((each) => !words.includes(each) && areSpelledAlike(word, each)),
    );
  };
  const [onlyA, onlyB] = [lacking(a, b), lacking(b, a)];
  if (onlyA.length + onlyB.length === 0) return a.length > 0 ? TitleMatch.respelled : TitleMatch.unlike;
  if ([onlyA, onlyB].every((words) => words.some((word) => NUMBER.test(word)))) return TitleMatch.otherPart;
  const shared = Math.max(1 - onlyA.length / a.length || 0, 1 - onlyB.length / b.length || 0);
  if (shared === 1) return TitleMatch.longer;
  return shared >= 0.8 ? TitleMatch.close : shared >= 0.5 ? TitleMatch.loose : TitleMatch.unlike;
}

/** Whether a word's letters come in another in their order, from its first on: `natl` in `national`. */
function abbreviates(short: string, long: string): boolean {
  if (short[0] !== long[0]) return false;
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return at === short.length;
}

function isShortFor(short: string[], long: string[]): boolean {
  let at = 0;
  for (const word of long) {
    const own = short[at] ?? '';
    if (own && (abbreviates(own, word) || abbreviates(word, own) || areSpelledAlike(own, word))) at++;
  }
  const [first = ''] = short;
  const isAcronym =
    first.length > 2 &&
    long
      .map((word) => word[0])
      .join('')
      .startsWith(first);
  return (at === short.length && (at > 1 || abbreviates(first, long[0] ?? ''))) || isAcronym;
}

/** Whether two names can be one journal's or one book's: `n engl j med` and `new england journal of medicine`. */
export function areOneContainer(one: string, other: string): boolean {
  if (one === other) return true;
  const [a, b] = [tellingWords(one), tellingWords(other)];
  return isShortFor(a, b) || isShortFor(b, a);
}
