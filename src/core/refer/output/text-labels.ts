// Puts the labels of adjacent citations in the text: sorted, merged and bracketed. Lesk calls them signals.

import type { Label } from '../labels/label.ts';
import type { Reference } from '../references/reference.ts';
import { tokensOf } from '../references/tokens.ts';
import type { Settings } from '../settings.ts';

/** What one citation leaves in the text. */
export interface TextLabel {
  reference: Reference;
  short: boolean;
  opening: string;
  closing: string;
  /** The opening bracket comes before the opening text. */
  opens: boolean;
  closes: boolean;
}

export function labelOf({ reference, short }: TextLabel): Label {
  return (short && reference.shortLabel) || reference.label;
}

function parts({ text, split }: Label): [first: string, second: string] | undefined {
  return split && [text.slice(0, split[0]), text.slice(split[1])];
}

type Link = (text: string, textLabel: TextLabel) => string;

const LINKED: Link = (label, { reference }) => `\\X'label ${reference.id}'${label}\\X'label'`;
const UNLINKED: Link = (label) => label;

/** A label, merged with some that follow it, and how many citations it stands for. */
type Merged = [text: string, count: number];

function mergeRange(run: readonly TextLabel[], at: number, dash: string, link: Link): Merged {
  const first = run[at] as TextLabel;
  let last = first;
  let end = at + 1;
  for (let next = run[end]; next?.reference.number === last.reference.number + 1; next = run[++end]) {
    last = next;
  }
  if (end - at < 3) return [link(labelOf(first).text, first), 1];
  return [link(labelOf(first).text, first) + dash + link(labelOf(last).text, last), end - at];
}

function mergeParts(run: readonly TextLabel[], at: number, between: string, link: Link): Merged {
  const first = run[at] as TextLabel;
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

/** The labels of citations of one kind that have nothing between them: sorted, without repeats, and merged. */
function mergedLabels(textLabels: TextLabel[], settings: Settings, link: Link): string {
  if (settings.sortAdjacentLabels) textLabels.sort((a, b) => a.reference.number - b.reference.number);
  const run = textLabels.filter((textLabel, at) => {
    const before = textLabels[at - 1];
    return !settings.accumulate || !before || labelOf(before).text !== labelOf(textLabel).text;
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

function bracketed(textLabels: readonly TextLabel[], settings: Settings, link: Link): string {
  const { open, close, between } = settings.brackets;
  let text = '';
  let start = 0;
  textLabels.forEach((textLabel, at) => {
    const next = textLabels[at + 1];
    const meetsNext = textLabel.closes && next?.opens;
    if (meetsNext && textLabel.closing === '' && next.opening === '' && next.short === textLabel.short)
      return;
    const first = textLabels[start] as TextLabel;
    if (first.opens && !textLabels[start - 1]?.closes) text += open;
    text += first.opening + mergedLabels(textLabels.slice(start, at + 1), settings, link) + textLabel.closing;
    text += meetsNext ? between : textLabel.closes ? close : '';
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
export function withTextLabels(
  text: string,
  textLabels: readonly TextLabel[],
  settings: Settings,
  links: boolean,
): string {
  const labels = bracketed(textLabels, settings, links ? LINKED : UNLINKED);
  const isV7 = settings.dialect === 'v7';
  const mark = settings.movePunctuation || isV7 ? finalPunctuation(text) : '';
  const bare = text.slice(0, text.length - mark.length);
  if (isV7 && (mark === '.' || mark === ',')) return `${bare}\\*(<${mark}${labels}\\*(>${mark}`;
  return settings.movePunctuation ? bare + labels + mark : text + labels;
}
