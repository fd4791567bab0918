import { Prefilter } from '../index/words/prefilter.ts';
import { nextLine } from '../records/scan.ts';
import { CR, countLineEnds, LF } from '../text/bytes.ts';
import { textOf } from '../text/clean.ts';
import { fold } from '../text/fold.ts';
import { plainText } from '../text/spans.ts';
import type { Sought } from './filter.ts';
import { excerptOf, type MarkedSpan } from './marks.ts';

/** A place in running text that has a word of a search. */
export interface Passage {
  /** From 1. */
  line: number;
  spans: MarkedSpan[];
}

/** Of a longer line, only this much either side of a word is read. In bytes. */
const REACH = 2000;

function lineStart(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at > 0 && at > from - REACH && bytes[at - 1] !== LF && bytes[at - 1] !== CR) at--;
  return at;
}

/** The first `count` passages of a file for each word or phrase, in order. */
export function passagesIn(bytes: Uint8Array, sought: readonly Sought[], count: number): Passage[] {
  const found = new Map<number, MarkedSpan[]>();
  const excerpt = (start: number, end: number, of: readonly Sought[]): MarkedSpan[] =>
    excerptOf(plainText(textOf(bytes.subarray(start, end))), of);
  const lineEnd = (at: number): number => nextLine(bytes.subarray(0, at + REACH), at);
  for (const each of sought) {
    const { folded } = each.query.terms;
    for (const term of each.isPhrase ? folded.slice(0, 1) : folded) {
      const prefilter = new Prefilter([term]);
      for (let at = prefilter.find(bytes, 0), left = count; at < bytes.length && left > 0; ) {
        const [start, end] = [lineStart(bytes, at), lineEnd(at)];
        const isMarked = (spans: MarkedSpan[]): boolean =>
          spans.some(({ mark, text }) => mark && term.matches(fold(text)));
        // A phrase may run on to the next line.
        const last = each.isPhrase && !isMarked(excerpt(start, end, [each])) ? lineEnd(end) : end;
        const isOnlyOnNext = last > end && excerpt(end, last, [each]).length > 0;
        if (!isOnlyOnNext && isMarked(excerpt(start, last, [each]))) {
          found.set(start, excerpt(start, last, sought));
          left--;
        }
        at = prefilter.find(bytes, end);
      }
    }
  }
  let [line, counted] = [1, 0];
  return [...found]
    .sort(([a], [b]) => a - b)
    .map(([start, spans]) => {
      line += countLineEnds(bytes.subarray(counted, start));
      counted = start;
      return { line, spans };
    });
}
