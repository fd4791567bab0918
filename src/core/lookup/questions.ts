/** Takes typed or pasted text apart into things to look up: identifiers, and references that have none. */

import { cleanText, singleSpaced } from '../text/clean.ts';
import { doiOf } from '../work/links.ts';

export type IdentifierKind = 'doi' | 'arxiv' | 'pmid' | 'isbn';

export interface Question {
  kind: IdentifierKind | 'reference';
  /** An identifier is bare: no label, version or hyphens of an ISBN. */
  value: string;
}

const LABELS = { doi: '', arxiv: 'arXiv:', pmid: 'PMID ', isbn: 'ISBN ', reference: '' };

const ARXIV = String.raw`(\d\d(?:0[1-9]|1[0-2])\.\d{4,5}|[a-z-]{2,20}(?:\.[a-z]{2})?/\d{7})(?:v\d+)?(?:\.pdf)?`;
const ISBN = String.raw`(97[89](?:[-‐‑– ]?\d){10}|\d(?:[-‐‑– ]?\d){8}[-‐‑– ]?[\dX])`;
const SITE = String.raw`(?:https?://)?(?:[\w-]+\.){0,3}`;
const pattern = (source: string): RegExp => new RegExp(String.raw`(?<![\w./-])${source}(?![\w-])`, 'gi');

/** A DOI may hold any punctuation, so one ends only at a space or where the next starts. */
const DOI =
  /(?:\bdoi:? ?)?(https?:\/\/\S{1,200}?|[\w.]{0,4}doi\.org\/)?(?<!\d)(10\.\d{4,9}(?:\.\d+)*(?:\/|%2F)(?:(?![,;](?:10\.\d{4}|doi:|http|pmid|arxiv|isbn)|\]\(|")\S){1,300})/gi;

/** What says that it is an identifier, and so is one in the midst of prose too. The best kind comes first. */
const LABELLED: readonly [IdentifierKind, RegExp][] = [
  [
    'arxiv',
    pattern(String.raw`(?:arxiv:? ?|abs/|${SITE}arxiv\.org/(?:abs|pdf|html)/)${ARXIV}(?: \[[\w.-]+\])?`),
  ],
  [
    'pmid',
    pattern(
      String.raw`(?:(?:pmid|pubmed(?: id)?)s?[: -]{0,3}|${SITE}ncbi\.nlm\.nih\.gov/(?:pubmed/)?)([1-9]\d{0,8})`,
    ),
  ],
  ['isbn', pattern(`isbn(?:-1[03])?s?:? ?${ISBN}`)],
];

/** A shorter number is more likely a year or a title than a PMID. Two PMIDs with a space between them are no ISBN. */
const BARE: readonly [IdentifierKind, RegExp][] = [
  ['arxiv', pattern(ARXIV)],
  ['isbn', pattern(String.raw`(?!\d{5,9} \d{5})${ISBN}`)],
  ['pmid', pattern(String.raw`([1-9]\d{4,8})`)],
];

/** Longer text is a file's, and is not searched. In characters. */
const LONGEST_LIST = 100_000;
const LIST_MARK = /^(?:\[\d{1,3}\]|\d{1,3}[.)](?= )|[-*•](?= )) */;
const YEAR = /(?<![\w./-])(?:1[6-9]|20)\d\d[a-z]?(?![\w/-])/;
const CLOSERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{', '>': '<' };

/** Without the punctuation of the sentence around it. A bracket that it opened itself is its own. */
function trimmedDoi(written: string): string {
  const doi = written.replace(/[.,;:!?'’”]{1,9}$/, '');
  const last = doi.at(-1) ?? '';
  const opener = CLOSERS[last];
  return opener && doi.split(opener).length < doi.split(last).length ? trimmedDoi(doi.slice(0, -1)) : doi;
}

function bareDoi(written: string, address = ''): string {
  if (!address && !/^[\d.]+%/.test(written)) return trimmedDoi(written);
  const path = trimmedDoi(written.replace(/[?#&].*/, ''));
  const own = address.includes('doi.org')
    ? path
    : path.replace(/(?:(?<=^10\.1101\/.*)v\d.*|\/(?:abstract|full|meta|e?pdf)|\.pdf|\/)$/, '');
  return doiOf(`doi.org/${own}`) ?? own;
}

function bareValue(kind: IdentifierKind, written: string): string {
  if (kind === 'isbn') return written.toUpperCase().replace(/[^\dX]/g, '');
  // The subject class is no part of an old id: `math.GT/0309136`.
  return kind === 'arxiv' ? written.toLowerCase().replace(/\.[a-z]+\//, '/') : written;
}

interface Line {
  /** In the order in which they stand. */
  identifiers: Question[];
  /** The rest, if it has any word. */
  prose: string;
}

function readLine(line: string): Line {
  const found: [number, Question][] = [];
  const take = (match: string, at: number, question: Question): string => {
    found.push([at, question]);
    return ' '.repeat(match.length);
  };
  const without = (text: string, [kind, each]: [IdentifierKind, RegExp]): string =>
    text.replace(each, (match, value, at) => take(match, at, { kind, value: bareValue(kind, value) }));
  const rest = LABELLED.reduce(
    without,
    line.replace(DOI, (match, address, doi, at) =>
      take(match, at, { kind: 'doi', value: bareDoi(doi, address) }),
    ),
  );
  const labelled = found.length;
  const isProse = /[\p{L}\d]/u.test(BARE.reduce(without, rest).replace(/\band\b/g, ''));
  if (isProse) found.length = labelled;
  const identifiers = found.sort(([a], [b]) => a - b).map(([, question]) => question);
  return { identifiers, prose: isProse ? singleSpaced(rest) : '' };
}

/** A reference that gives several kinds of identifier gives them for one work. */
function questionsOf({ identifiers, prose }: Line): Question[] {
  if (!prose) return identifiers;
  const best = ['doi', 'arxiv', 'pmid', 'isbn'].find((each) => identifiers.some(({ kind }) => kind === each));
  return best ? identifiers.filter(({ kind }) => kind === best) : [{ kind: 'reference', value: prose }];
}

/** Whether a line goes on with the reference above it, as when that was copied from a PDF. */
function continues(above: Line, line: Line, next?: Line): boolean {
  if (!above.prose || above.identifiers.length > 0) return false;
  if (line.prose)
    return !(
      YEAR.test(above.prose) &&
      YEAR.test(line.prose) &&
      /^\p{Lu}.*,/u.test(line.prose) &&
      /[.\d)]$/.test(above.prose)
    );
  const isListed = next !== undefined && next.identifiers.length > 0 && !next.prose;
  return line.identifiers.length === 1 && YEAR.test(above.prose) && !isListed;
}

/** As it might be typed. */
export function questionText({ kind, value }: Question): string {
  return LABELS[kind] + value;
}

export function keyOf({ kind, value }: Question): string {
  return `${kind} ${value.toLowerCase()}`;
}

/** Each is asked once. References stand apart by blank lines or by numbers, or are a line each with a year in it. */
export function readQuestions(text: string): Question[] {
  const written = cleanText(text)
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060]/g, '')
    .split('\n')
    .map(singleSpaced);
  const lines = written.map((line) => readLine(line.replace(LIST_MARK, '')));
  const entries: Line[] = [];
  lines.forEach((line, at) => {
    const above = entries.at(-1);
    if (above && !LIST_MARK.test(written[at] ?? '') && continues(above, line, lines[at + 1]))
      Object.assign(above, { identifiers: line.identifiers, prose: `${above.prose} ${line.prose}`.trim() });
    else entries.push({ ...line });
  });
  return [...new Map(entries.flatMap(questionsOf).map((each) => [keyOf(each), each])).values()];
}

export function isOnlyIdentifiers(text: string): boolean {
  const isList = (line: string): boolean => {
    const { identifiers, prose } = readLine(line.replace(LIST_MARK, ''));
    return identifiers.length > 0 && !prose;
  };
  return (
    text.length <= LONGEST_LIST &&
    text
      .trim()
      .split(/[\r\n]+/)
      .every(isList)
  );
}

export function hasRightCheckDigit(isbn: string): boolean {
  const digits = Array.from(isbn, (digit) => (digit === 'X' ? 10 : Number(digit)));
  const isLong = digits.length === 13;
  const sum = digits.reduce((total, digit, at) => total + digit * (isLong ? 1 + 2 * (at % 2) : 10 - at), 0);
  return sum % (isLong ? 10 : 11) === 0;
}
