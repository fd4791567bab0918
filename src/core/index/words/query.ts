/**
 * A query, compiled to be tried on the bytes of many items. False drops are rejected here and nowhere else: an index
 * or a scan only offers candidates, and each must pass `Query.matches` or `Query.closestRule` to be a hit.
 */

import { BACKSLASH, SPACE } from '../../text/bytes.ts';
import { cleanText } from '../../text/clean.ts';
import { ItemWords } from './item-words.ts';
import { DIGITS } from './packing.ts';
import { quickMatch } from './quick-match.ts';
import { DEFAULT_SEARCH, MATCH_RULES, type MatchRule, type SearchSettings } from './rules.ts';
import { Term } from './term.ts';
import { isAscii, readWords } from './words.ts';

export interface QuerySettings extends SearchSettings {
  /** The last word is still being typed, so it is a prefix however short it is. */
  completeLast?: boolean;
}

let shared = { ignore: '', item: new ItemWords('') };

/** Queries come by the thousand, and none keeps an item's words beyond one call, so they share the buffers. */
function readerFor(ignore: string): ItemWords {
  if (shared.ignore !== ignore) shared = { ignore, item: new ItemWords(ignore) };
  return shared.item;
}

type Terms = Readonly<Record<MatchRule, readonly Term[]>>;

/** Each quickMatch is a pass over the item, so for more terms it is better to split it into words once. */
const MOST_QUICK_TERMS = 10;

const TILDE = 0x7e;

function compile(words: readonly string[], { completeLast, truncate }: QuerySettings): Term[] {
  return words.map((word, i) => new Term(word, completeLast && i === words.length - 1 ? 0 : truncate));
}

/** The terms of printable ASCII with no escape, which every rule reads alike; undefined for any other text. */
function plainTerms(text: string, { truncate }: QuerySettings): Term[] | undefined {
  const lower = text.toLowerCase();
  const terms: Term[] = [];
  for (let at = 0, start = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    if (code < SPACE || code > TILDE || code === BACKSLASH) return undefined;
    if (DIGITS[code] !== 0) continue;
    if (at > start) terms.push(new Term(lower.slice(start, at), truncate, true));
    start = at + 1;
  }
  return terms;
}

function termsOf(text: string, settings: QuerySettings): Terms {
  const plain = !settings.completeLast && plainTerms(text, settings);
  if (plain) return { ascii: plain, unicode: plain, folded: plain };
  const clean = cleanText(text);
  const { ascii, unicode, folded } = readWords(clean);
  const terms = compile(ascii, settings);
  return {
    ascii: isAscii(clean) ? terms : [],
    unicode: unicode === ascii ? terms : compile(unicode, settings),
    folded: folded === ascii ? terms : compile(folded, settings),
  };
}

/** One with no word matches nothing. */
export class Query {
  readonly text: string;
  readonly settings: QuerySettings;
  /** Its words as each rule reads them. Only an ASCII query has any under the ASCII rule. */
  readonly terms: Terms;
  /** The half-typed word as the ASCII rule would read it if it were complete. */
  private readonly lastAsTyped: Term | undefined;

  constructor(text: string, settings: QuerySettings = DEFAULT_SEARCH) {
    this.text = text;
    this.settings = settings;
    this.terms = termsOf(text, settings);
    const last = settings.completeLast ? this.terms.ascii.at(-1)?.word : undefined;
    this.lastAsTyped = last === undefined ? undefined : new Term(last, settings.truncate);
  }

  /** The terms that an item must hold, among its ASCII or its folded words, to match under `rule`, or under any. */
  required(rule?: MatchRule): readonly Term[] {
    const { ascii, folded } = this.terms;
    if (rule === 'ascii') return ascii;
    if (rule || ascii === folded || ascii.length === 0) return folded;
    const shared = new Set(ascii.map(({ word, reach }) => `${word} ${reach}`));
    return folded.filter(({ word, reach }) => shared.has(`${word} ${reach}`));
  }

  /** Whether it has no word under `rule`, or under any. */
  isEmpty(rule?: MatchRule): boolean {
    return rule ? this.terms[rule].length === 0 : MATCH_RULES.every((each) => this.isEmpty(each));
  }

  /** Whether the item at bytes `start` to `end` holds every word under one rule; if not, it is a false drop. */
  matches(rule: MatchRule, bytes: Uint8Array, start = 0, end = bytes.length): boolean {
    const { ascii } = this.terms;
    let isSure = rule === 'ascii' && ascii.length <= MOST_QUICK_TERMS;
    for (let i = 0; isSure && i < ascii.length; i++) {
      const verdict = quickMatch(ascii[i] as Term, bytes, start, end, this.settings.ignore);
      if (verdict === 'no') return false;
      isSure = verdict === 'yes';
    }
    if (isSure) return ascii.length > 0;
    this.item.readAll(bytes, start, end);
    return this.holds(rule);
  }

  /** The closest rule under which the item at bytes `start` to `end` holds every word, if there is one. */
  closestRule(bytes: Uint8Array, start = 0, end = bytes.length): MatchRule | undefined {
    this.item.readAll(bytes, start, end);
    const closest = MATCH_RULES.find((rule) => this.holds(rule));
    return closest && this.completesOnlyFragment() ? undefined : closest;
  }

  private get item(): ItemWords {
    return readerFor(this.settings.ignore);
  }

  /** The ASCII rule sees words in `\fIfoo` and in the middle of `Hübert`, but nobody has begun to type those. */
  private completesOnlyFragment(): boolean {
    const { item, lastAsTyped } = this;
    if (!lastAsTyped || item.decoded.length === 0) return false;
    return !lastAsTyped.isIn(item, 'ascii') && !this.terms.folded.at(-1)?.isIn(item, 'folded');
  }

  private holds(rule: MatchRule): boolean {
    const terms = this.terms[rule];
    for (const term of terms) if (!this.has(term, rule)) return false;
    // The index knows accented words only by their folded keys, so those must match as well.
    return terms.length > 0 && (rule !== 'unicode' || this.holds('folded'));
  }

  /** The loosest rule takes a word in either reading, so that the keys mkey makes of an item always find it. */
  private has(term: Term, rule: MatchRule): boolean {
    const { item } = this;
    return (
      term.isIn(item, rule) || (rule === 'folded' && item.decoded.length > 0 && term.isIn(item, 'ascii'))
    );
  }
}
