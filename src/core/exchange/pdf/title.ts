/** Finds a paper's title: the one in its metadata if the page bears it out, else the largest text that could be one. */

import { isNextLine, type Line, squeezed } from './lines.ts';
import type { Front } from './pages.ts';

export interface Title {
  text: string;
  /** The number of its page, from 0. */
  page: number;
  lines: Line[];
}

/** What publishers set large that is no title. */
const MASTHEAD =
  /^(?:(?:original|research|review|regular|short|brief|full|invited|technical|case|rapid|feature|special|working|discussion|open|accepted|author|length|and) ?)*(?:articles?|papers?|reports?|research|reviews?|letters?|communications?|editorial|perspectives?|access|manuscript|investigation|contributions?|abstract|summary|contents|preprint|(?:\d\.? ?)?introduction)$|^(?:(?:the |international |american |british |european )*journal (?:of|for|on)|proceedings of|(?:ieee|acm) transactions|contents lists|available online|(?:nih|hhs) public|europe pmc|arxiv:|www\.|https?:|doi\b|downloaded (?:from|by)|issn\b|sciencedirect|scientific reports$|plos \w+$)|\bvol(?:ume|\.) ?\d+\W.*\d|\S@\S|^\d\.? \p{L}+$/iu;
/** What a repository says on the sheet that it puts before a paper. */
const COVER =
  /downloaded from|terms (?:and|&) conditions of use|to cite this (?:article|version)|stable url|see discussions, stats|this is (?:the|an?) (?:author|accepted|repository)/i;
const NO_TITLE =
  /^(?:microsoft word|untitled|title$|paper title|doi\b|pii\b)|\.(?:pdf|docx?|dvi|tex|indd|qxd|ps|rtf)$/i;
const LONGEST = 400;

function textOf(lines: readonly Line[]): string {
  const last = lines.length - 1;
  // A raised mark at the end is a footnote's.
  const texts = lines.map(({ text, unmarked }, at) =>
    at === last &&
    /^[^,]*,$/.test(unmarked.slice(-12)) &&
    !text.endsWith(',') &&
    text.startsWith(unmarked.slice(0, -1))
      ? unmarked.slice(0, -1)
      : text,
  );
  return texts
    .join('\n')
    .replace(/(?<=\S-)\n/g, '')
    .replaceAll('\n', ' ')
    .replace(/ ?[*∗†‡⋆☆✩§]+$/, '');
}

/** The paragraphs of a page, from the top down. */
function paragraphsOf(lines: readonly Line[]): Line[][] {
  const paragraphs: Line[][] = [];
  for (const line of lines.filter(({ isTurned }) => !isTurned).sort((a, b) => b.y - a.y)) {
    const open = paragraphs.slice(-8).findLast((lines) => isNextLine(lines.at(-1) as Line, line));
    if (open && !MASTHEAD.test(open[0]?.text ?? '')) open.push(line);
    else paragraphs.push([line]);
  }
  return paragraphs;
}

/** A journal's name comes again in small type, with the volume or year after it. */
function isJournal(text: string, { pages, metadata }: Front): boolean {
  const name = squeezed(text);
  if (name === squeezed(metadata.get('prism:publicationname') ?? '')) return true;
  return [metadata.get('subject') ?? '', ...pages.flat().map((line) => line.text)].some((line) => {
    const other = squeezed(line);
    return (
      text.length < 70 &&
      other.startsWith(name) &&
      /^(?:vol|xx)?.{0,6}(?:19|20)\d\d/.test(other.slice(name.length))
    );
  });
}

function largestOn(page: number, front: Front): Title | undefined {
  const lines = front.pages[page] ?? [];
  const [largest] = paragraphsOf(lines)
    .map((lines) => ({ text: textOf(lines), page, lines }))
    .filter(({ text }) => /\p{L}{3}/u.test(text) && text.length < LONGEST && !MASTHEAD.test(text))
    .filter(({ text }) => !MASTHEAD.test(squeezed(text)) && !isJournal(text, front))
    // One word alone is more often a logo or a stamp.
    .map((title) => ({
      title,
      weight: (title.lines[0]?.size ?? 0) * (/[ \u2e80-\ud7af]/.test(title.text) ? 1 : 0.4),
    }))
    .sort((a, b) => Math.round(b.weight * 2) - Math.round(a.weight * 2));
  return largest?.title;
}

/** The largest lines that spell a title, if any do. */
function printed(text: string, { pages }: Front): Title | undefined {
  const wanted = squeezed(text);
  const found = pages.slice(0, 2).flatMap((all, page) =>
    all.flatMap((_, from): Title[] => {
      let spelled = '';
      for (let to = from; to < all.length && wanted.startsWith(spelled); to++) {
        spelled += squeezed((all[to] as Line).text);
        const isWhole = spelled.startsWith(wanted) && spelled.length < wanted.length + 3;
        if (isWhole) return [{ text, page, lines: all.slice(from, to + 1) }];
      }
      return [];
    }),
  );
  return found.sort((a, b) => (b.lines[0]?.size ?? 0) - (a.lines[0]?.size ?? 0))[0];
}

export function findTitle(front: Front): Title | undefined {
  const first = front.pages[0] ?? [];
  const isCover = first.length < 45 && first.some(({ text }) => COVER.test(text));
  const largest = (isCover && largestOn(1, front)) || largestOn(0, front) || largestOn(1, front);
  for (const name of ['dc:title', 'title']) {
    const text = front.metadata.get(name)?.replace(/\s+/g, ' ') ?? '';
    if (!text.includes(' ') || NO_TITLE.test(text) || MASTHEAD.test(text) || isJournal(text, front)) continue;
    const stated = printed(text, front);
    // Metadata may be cut short, or be a running head.
    const isPart =
      stated &&
      largest &&
      squeezed(largest.text).length > squeezed(text).length + 3 &&
      (largest.lines.includes(stated.lines[0] as Line) || stated.lines[0]?.isInMargin);
    if (stated && !isPart) return stated;
  }
  return largest;
}
