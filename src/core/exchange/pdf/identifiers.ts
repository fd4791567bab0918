/** Finds a paper's own DOI and arXiv id. One that may be a cited work's is left, since none is better than a wrong one. */

import { identifierIn } from '../../work/links.ts';
import { isNextLine, type Line, squeezed } from './lines.ts';
import type { Front } from './pages.ts';
import type { Title } from './title.ts';

const DOI_NAMES = [
  'prism:doi',
  'crossmark:doi',
  'pdfx:doi',
  'doi',
  'wps-articledoi',
  'dc:identifier',
  'prism:url',
];
/** A funder's, a journal's, or the blank in a template. */
const NO_WORK = /^10\.13039\/|\(issn\)|nnnn|xxx|\/1122445\.1122456|^10\.0000\//i;
const REFERENCES =
  /^(?:\d+\.? ?)?(?:references(?: and notes)?|bibliography|literature cited|works cited|literatur)$/i;
const OWN =
  /\b(?:citation|cite (?:this|as)|to cite|to link|reference format|digital object identifier|this article's)\b/i;
const OTHERS =
  /\b(?:see|cf|data(?:set)?s?|code|deposited|repository|original article|refers to|comment(?:ary)? on|reply to|erratum|correction to)\b|^\W?\d+\W? ?\p{Lu}.*\b\p{Lu}[.,]|\p{Lu}\.,? \(?(?:19|20)\d\d[a-z]?[).,]|et al\b.*\d{4}|[“"].*[”"]/iu;
const STAMP = /^arXiv: ?\S+v\d+ +(?:\[[\w.-]+\] +)?\d\d? \w{3} (\d{4})$/;

/** The first DOI in some text. A page may set its slash apart, or a bar straight after it. */
function doiIn(text: string): string | undefined {
  const doi = identifierIn('doi', text.replace(/(?<=\b10\.\d{4,9}) ?\/ ?/g, '/').replaceAll('|', ' '));
  return doi && !NO_WORK.test(doi) ? doi.replace(/\/-\/DC\w+$/, '') : undefined;
}

interface Mention {
  doi: string;
  page: number;
  line: Line;
  /** Its line, after the few above it in its paragraph. */
  context: string;
}

function mentionsOn(lines: readonly Line[], page: number): Mention[] {
  const references = lines.findIndex(({ text }) => REFERENCES.test(text));
  return lines.flatMap((line, at) => {
    const next = lines[at + 1];
    const isBroken =
      next &&
      isNextLine(line, next) &&
      /\b10\.\S*[./_-]$|\b10\.$/.test(line.text) &&
      /^[a-z\d]\S*\d/.test(next.text);
    const doi = doiIn(isBroken ? line.text + next.text : line.text);
    if (!doi || (references >= 0 && at > references && !line.isInMargin)) return [];
    let from = at;
    while (from > Math.max(0, at - 4) && isNextLine(lines[from - 1] as Line, lines[from] as Line)) from--;
    const context = lines.slice(from, at + 1).map(({ text }) => text);
    return { doi, page, line, context: context.join(' ') };
  });
}

export function findDoi({ pages, metadata }: Front, title: Title | undefined): string {
  for (const name of [...DOI_NAMES, 'subject']) {
    const doi = doiIn(metadata.get(name) ?? '');
    if (doi) return doi;
  }
  const mentions = pages.flatMap(mentionsOn);
  const start = squeezed(title?.text ?? '').slice(0, 30);
  const isFront = ({ page }: Mention): boolean => page <= (title?.page ?? 0);
  const isRunning = ({ doi, page, line }: Mention): boolean =>
    line.isInMargin &&
    mentions.some((other) => other.doi === doi && other.page !== page && other.line.isInMargin);
  const isInOwnCitation = ({ context }: Mention): boolean =>
    OWN.test(context) || (start.length > 12 && squeezed(context).includes(start));
  const standsApart = ({ doi, line }: Mention): boolean =>
    line.isInMargin || line.text.length < doi.length + 30;
  const found =
    mentions.find(isRunning) ??
    mentions.find((mention) => isFront(mention) && isInOwnCitation(mention)) ??
    mentions.find((mention) => isFront(mention) && standsApart(mention) && !OTHERS.test(mention.context));
  return found?.doi ?? '';
}

/** From the stamp that arXiv puts in the margin of the first page. */
export function findArxivStamp({ pages }: Front): { id: string; year: string } | undefined {
  for (const { text } of pages[0] ?? []) {
    const [id, year] = [identifierIn('arxiv', text), STAMP.exec(text)?.[1]];
    if (id && year) return { id, year };
  }
  return undefined;
}
