// DOIs, links and the other identifiers of a work: in a field of their own, and in running text.

const DOI = /^10\.\d{4,9}(?:\.\d+)*\/\S+$/;
/** A label or the resolver's address, also behind a library's proxy. Exporters often write two. */
const PREFIX = /^(?:doi[: ] ?|(?:https?:\/\/)?(?:dx[.-]|www\.)?doi[.-]org[\w.:-]*\/){1,3}/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The DOI that a field holds, bare, labelled or as a link; undefined if it holds none. */
export function doiOf(text: string): string | undefined {
  if (!text.includes('10.')) return undefined;
  if (DOI.test(text)) return text;
  const prefix = PREFIX.exec(text)?.[0] ?? '';
  const rest = text.slice(prefix.length).replace(/ \[doi\]$/, '');
  const doi = prefix.includes('/') ? decoded(rest) : rest;
  return DOI.test(doi) ? doi : undefined;
}

export function doiLink(doi: string): string {
  return `https://doi.org/${doi.replace(/[%#?"]/g, encodeURIComponent)}`;
}

export function isLink(text: string): boolean {
  return /^(?:(?:https?|ftp):\/\/|www\.)\S+$/i.test(text);
}

export type IdentifierKind = 'doi' | 'arxiv' | 'pmid' | 'isbn';

export interface Identifier {
  kind: IdentifierKind;
  /** With no label, version or hyphens of an ISBN. */
  value: string;
}

const ARXIV = String.raw`(?<id>\d\d(?:0[1-9]|1[0-2])\.\d{4,5}|[a-z-]{2,20}(?:\.[a-z]{2})?/\d{7})(?:v\d+)?(?:\.pdf)?`;
const ISBN = String.raw`(?<id>97[89](?:[-‐‑– ]?\d){10}|\d(?:[-‐‑– ]?\d){8}[-‐‑– ]?[\dX])`;
const SITE = String.raw`(?:https?://)?(?:[\w-]+\.){0,3}`;
const pattern = (source: string): RegExp => new RegExp(String.raw`(?<![\w./-])${source}(?![\w-])`, 'gi');

/** What says that it is an identifier, and so is one in the midst of prose too. The best kind comes first. */
const LABELLED: Readonly<Record<IdentifierKind, RegExp>> = {
  // A DOI may hold any punctuation, so one ends only at a space or where the next starts.
  doi: /(?:\bdoi:? ?)?(?<address>https?:\/\/\S{1,200}?|[\w.]{0,4}doi\.org\/)?(?<!\d)(?<id>10\.\d{4,9}(?:\.\d+)*(?:\/|%2F)(?:(?![,;](?:10\.\d{4}|doi:|http|pmid|arxiv|isbn)|\]\(|")\S){1,300})/gi,
  arxiv: pattern(
    String.raw`(?:arxiv:? ?|abs/|${SITE}(?:arxiv\.org/(?:abs|pdf|html)/|(?:doi\.org/)?10\.48550/arxiv\.))${ARXIV}(?: \[[\w.-]+\])?`,
  ),
  pmid: pattern(
    String.raw`(?:(?:pmid|pubmed(?: id)?)s?[: -]{0,3}|${SITE}ncbi\.nlm\.nih\.gov/(?:pubmed/)?)(?<id>[1-9]\d{0,8})`,
  ),
  isbn: pattern(`isbn(?:-1[03])?s?:? ?${ISBN}`),
};
/** A shorter number is more likely a year or a title than a PMID. Two PMIDs with a space between them are no ISBN. */
const BARE = {
  arxiv: pattern(ARXIV),
  isbn: pattern(String.raw`(?!\d{5,9} \d{5})${ISBN}`),
  pmid: pattern(String.raw`(?<id>[1-9]\d{4,8})`),
};
const CLOSERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{', '>': '<' };

/** Without the punctuation of the sentence around it. A bracket that it opened itself is its own. */
function trimmedDoi(written: string): string {
  const doi = written.replace(/[.,;:!?'’”]{1,9}$/, '');
  const last = doi.at(-1) ?? '';
  const opener = CLOSERS[last];
  return opener && doi.split(opener).length < doi.split(last).length ? trimmedDoi(doi.slice(0, -1)) : doi;
}

function bareValue(
  kind: IdentifierKind,
  { groups: { id = '', address = '' } = {} }: RegExpExecArray,
): string {
  if (kind === 'isbn') return id.toUpperCase().replace(/[^\dX]/g, '');
  // The subject class is no part of an old id: `math.GT/0309136`.
  if (kind !== 'doi') return id.toLowerCase().replace(/\.[a-z]+\//, '/');
  if (!address && !/^[\d.]+%/.test(id)) return trimmedDoi(id);
  const path = trimmedDoi(id.replace(/[?#&].*/, ''));
  const own = address.includes('doi.org')
    ? path
    : path.replace(/(?:(?<=^10\.1101\/.*)v\d.*|\/(?:abstract|full|meta|e?pdf)|\.pdf|\/)$/, '');
  return doiOf(`doi.org/${own}`) ?? own;
}

/** The first identifier of a kind that some text labels as one. A DOI needs no label. */
export function identifierIn(kind: IdentifierKind, text: string): string | undefined {
  const match = LABELLED[kind].exec(text);
  // The next search would start after this match.
  LABELLED[kind].lastIndex = 0;
  return match ? bareValue(kind, match) : undefined;
}

/** The identifiers of a text, in their order, and the text with spaces in their place. */
export function takeIdentifiers(text: string, which: 'labelled' | 'all'): [Identifier[], rest: string] {
  const patterns = [...Object.entries(LABELLED), ...(which === 'all' ? Object.entries(BARE) : [])];
  const found: [number, Identifier][] = [];
  let rest = text;
  for (const [kind, each] of patterns as [IdentifierKind, RegExp][]) {
    for (const match of rest.matchAll(each))
      found.push([match.index, { kind, value: bareValue(kind, match) }]);
    rest = rest.replace(each, (match) => ' '.repeat(match.length));
  }
  return [found.sort(([a], [b]) => a - b).map(([, identifier]) => identifier), rest];
}
