import { cached } from '../lists.ts';
import { BETWEEN_PARTS } from './filing.ts';

// English has no rules of its own, so these are Unicode's default order, the same on every machine.
const byLetter = new Intl.Collator('en', { sensitivity: 'base' }).compare;
export const byLetterAndAccent = new Intl.Collator('en', { sensitivity: 'accent' }).compare;

/** The characters that have a weight, in order. Any other is spelled with these, or falls in a gap between two. */
const ALPHABET = [
  ...`${BETWEEN_PARTS} 0123456789abcdefghijklmnopqrstuvwxyz`,
  ...'αβγδεζηθικλμνξοπρστυφχψωабвгдђеєжзиійјклљмнњопрстћуфхцчџшщъыьэюя',
].sort(byLetter);

/** Bytes below this are left for a key's own marks. */
const FIRST_WEIGHT = 4;
/** Unicode collation puts this after every other character. */
const GREATEST = '\uffff';

export interface Spelling {
  /** One byte for each letter of the alphabet that the character counts as: two for ß, none for an accent. */
  readonly weights: readonly number[];
  /** It equals those letters but for case. */
  readonly isPlain: boolean;
  /** The last weight is a gap's, which many characters share, so weights say nothing of what follows. */
  readonly endsInGap: boolean;
}

/** Asks the collator itself, letter by letter, so that weights cannot disagree with it. */
function spell(character: string): Spelling {
  const weights: number[] = [];
  let letters = '';
  while (byLetter(letters, character) !== 0) {
    const place = ALPHABET.findLastIndex((letter) => byLetter(letters + letter, character) <= 0);
    letters += ALPHABET[place] ?? '';
    const endsInGap = place < 0 || byLetter(letters + GREATEST, character) < 0;
    weights.push(FIRST_WEIGHT + 2 * place + Number(endsInGap));
    if (endsInGap) return { weights, isPlain: false, endsInGap };
  }
  return { weights, isPlain: byLetterAndAccent(letters, character) === 0, endsInGap: false };
}

const spellings = new Map<string, Spelling>();

export function spellingOf(character: string): Spelling {
  return cached(spellings, character, () => spell(character));
}

/** By ASCII code: the weight of a letter, digit, space or tab, and 0 for the rest. */
export const ASCII_WEIGHTS = Uint8Array.from({ length: 128 }, (_, code) => {
  const place = ALPHABET.indexOf(String.fromCharCode(code).toLowerCase());
  return place < 0 ? 0 : FIRST_WEIGHT + 2 * place;
});
