// Puts the labels of adjacent citations in the text: sorted, merged and bracketed. Lesk calls them signals.

import type { Label } from '../labels/label.ts';
import type { Reference } from '../references/reference.ts';
import { tokensOf } from '../references/tokens.ts';
import type { Settings } from '../settings.ts';

/** What one citation leaves in the text. */
export interface Signal {
  reference: Reference;
  short: boolean;
  opening: string;
  closing: string;
  /** The opening bracket comes before the opening text. */
  opens: boolean;
  closes: boolean;
}

export function labelOf({ reference, short }: Signal): Label {
  return (short && reference.shortLabel) || reference.label;
}

function parts({ text, split }: Label): [first: string, second: string] | undefined {
  return split && [text.slice(0, split[0]), text.slice(split[1])];
}

type Link = (text: string, signal: Signal) => string;

const LINKED: Link = (label, { reference }) => `\\X'label ${reference.id}'${label}\\X'label'`;
const UNLINKED: Link = (label) => label;

/** A label, merged with some that follow it, and how many signals it stands for. */
type Merged = [text: string, count: number];

function mergeRange(run: readonly Signal[], at: number, dash: string, link: Link): Merged {
  const first = run[at] as Signal;
  let last = first;
  let end = at + 1;
  for (let next = run[end]; next?.reference.number === last.reference.number + 1; next = run[++end]) {
    last = next;
  }
  if (end - at < 3) return [link(labelOf(first).text, first), 1];
  return [link(labelOf(first).text, first) + dash + link(labelOf(last).text, last), end - at];
}

function mergeParts(run: readonly Signal[], at: number, between: string, link: Link): Merged {
  const first = run[at] as Signal;
  const own = parts(labelOf(first));
  let text = link(labelOf(first).text, first);
  let end = at + 1;
  for (let next = run[end]; own && next; next = run[++end]) {
    const other = parts(labelOf(next));
    if (other?.[0] !== own[0]) break;
    text += between + link(other[1], next);
  }
  return [text, end - at];
}

/** The labels of signals of one kind that have nothing between them: sorted, without repeats, and merged. */
function mergedLabels(signals: Signal[], settings: Settings, link: Link): string {
  if (settings.sortAdjacentLabels) signals.sort((a, b) => a.reference.number - b.reference.number);
  const run = signals.filter((signal, at) => {
    const before = signals[at - 1];
    return !settings.accumulate || !before || labelOf(before).text !== labelOf(signal).text;
  });
  const { rangeDash, betweenSecondParts } = settings;
  const labels: string[] = [];
  for (let at = 0; at < run.length; ) {
    const [text, count] =
      rangeDash === undefined
        ? mergeParts(run, at, betweenSecondParts, link)
        : mergeRange(run, at, rangeDash, link);
    labels.push(text);
    at += count;
  }
  return labels.join(settings.brackets.between);
}

function bracketed(signals: readonly Signal[], settings: Settings, link: Link): string {
  const { open, close, between } = settings.brackets;
  let text = '';
  let start = 0;
  signals.forEach((signal, at) => {
    const next = signals[at + 1];
    const meetsNext = signal.closes && next?.opens;
    if (meetsNext && signal.closing === '' && next.opening === '' && next.short === signal.short) return;
    const first = signals[start] as Signal;
    if (first.opens && !signals[start - 1]?.closes) text += open;
    text += first.opening + mergedLabels(signals.slice(start, at + 1), settings, link) + signal.closing;
    text += meetsNext ? between : signal.closes ? close : '';
    start = at + 1;
  });
  return text;
}

/** The mark of punctuation that ends the text, if any. An escape such as `\.` is none. */
function finalPunctuation(text: string): string {
  const last = tokensOf(text.slice(text.lastIndexOf('\n') + 1)).at(-1) ?? '';
  return /^[.,;:?!]$/.test(last) ? last : '';
}

/** Text, without its last line end, with the labels of the citations that follow it. */
export function withSignals(
  text: string,
  signals: readonly Signal[],
  settings: Settings,
  links: boolean,
): string {
  const labels = bracketed(signals, settings, links ? LINKED : UNLINKED);
  const isV7 = settings.dialect === 'v7';
  const mark = settings.movePunctuation || isV7 ? finalPunctuation(text) : '';
  const bare = text.slice(0, text.length - mark.length);
  if (isV7 && (mark === '.' || mark === ',')) return `${bare}\\*(<${mark}${labels}\\*(>${mark}`;
  return settings.movePunctuation ? bare + labels + mark : text + labels;
}
