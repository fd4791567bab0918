// Finds styles in the catalogue by what people call them.

import { cached } from '../../lists.ts';
import { distance, tolerance } from '../../search/spelling.ts';
import { fold } from '../../text/fold.ts';
import type { Listing } from './catalogue.ts';

/** Passed over in a title's initials. */
const SMALL_WORDS = /^(?:and|de|for|in|of|on|the)$/;
/** The current editions of the manuals come before their many variants. */
const WELL_KNOWN = [
  'apa',
  'modern-language-association',
  'chicago-author-date',
  'chicago-fullnote-bibliography',
  'harvard-cite-them-right',
  'ieee',
  'vancouver',
  'nature',
  'science',
  'american-medical-association',
  'american-chemical-society',
  'association-for-computing-machinery',
  'american-sociological-association',
  'modern-humanities-research-association',
  'elsevier-harvard',
  'springer-basic-author-date',
  'din-1505-2',
];

function wordsOf(text: string): string[] {
  return fold(text.replace(/\.csl$/i, '')).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A style's words, and the initials by which it may go: `mla`, `acm`. */
function termsOf({ name, title }: Listing): string[] {
  const words = wordsOf(title);
  const initials = wordsOf(title.replace(/[,(\d].*/, ''))
    .map((word) => (SMALL_WORDS.test(word) ? '' : word.charAt(0)))
    .join('');
  const isKnown = WELL_KNOWN.includes(name);
  return [...name.split('-'), ...words, ...(isKnown ? [initials] : [])];
}

function byFame(a: Listing, b: Listing): number {
  const rankOf = ({ name }: Listing): number => WELL_KNOWN.indexOf(name) + 1 || WELL_KNOWN.length + 1;
  return rankOf(a) - rankOf(b) || a.name.length - b.name.length;
}

function ranked(styles: readonly Listing[], costOf: (style: Listing) => number): Listing[] {
  return styles
    .map((style) => ({ style, cost: costOf(style) }))
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => a.cost - b.cost || byFame(a.style, b.style))
    .map(({ style }) => style);
}

/** The styles that have every word, or its start, best first. No words find the well-known styles. */
export function searchStyles(styles: readonly Listing[], text: string): Listing[] {
  const words = wordsOf(text);
  if (words.length === 0) return styles.filter(({ name }) => WELL_KNOWN.includes(name)).sort(byFame);
  return ranked(styles, (style) => {
    if (style.name === words.join('-')) return 0;
    const terms = termsOf(style);
    return words.every((word) => terms.some((term) => term.startsWith(word))) ? 1 : Number.POSITIVE_INFINITY;
  });
}

/** The styles that a name may have been meant for, likeliest first. Slips in spelling are forgiven. */
export function nearStyles(styles: readonly Listing[], name: string): Listing[] {
  const words = wordsOf(name).slice(0, 12);
  const costs = new Map<string, number>();
  const costOf = (word: string, term: string): number => {
    const edits = cached(costs, `${word} ${term}`, () => distance(word.slice(0, 40), term));
    return edits <= tolerance(word) ? edits / 3 : 1;
  };
  return ranked(styles, (style) => {
    const terms = termsOf(style);
    const missed = words.reduce((sum, word) => sum + Math.min(...terms.map((term) => costOf(word, term))), 0);
    return missed < words.length * 0.7 ? missed : Number.POSITIVE_INFINITY;
  });
}
