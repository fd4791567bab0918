import { ItemCursor } from '../records/scan.ts';
import { textOf } from '../text/clean.ts';
import type { ImportFormat } from './formats.ts';
import { isSheet } from './sheet/layout.ts';

const HEAD_BYTES = 128 * 1024;
const PERCENT = 0x25;
const HEADING_LINES = 30;
const HEADING_LENGTH = 1000;

/** How an entry starts, in the formats that may have any text above the first. */
const ENTRY_STARTS: readonly [ImportFormat, RegExp][] = [
  ['bibtex', /^[ \t]*@ ?(?:(?:string|preamble)\s*[{(]|[a-z]+\s*[{(](?:[^=]{0,300},)?\s*[\w-]+\s*=)/gim],
  ['ris', /^[ \t]*(?:TY[^\S\n]{1,2}[-–][^\S\n]*[A-Za-z]|ER {2}-[ \t]*$)/gm],
  ['medline', /^[ \t]*PMID[-–]\s?\d/gm],
  ['wos', /^PT [A-Z][ \t]*\n+(?:A[UF]|B[AEF]|CA|GP|TI|AN|PN) /gm],
];

/** A line of roff, TeX or Markdown, in which references are only quoted. */
const DOCUMENT_LINE =
  /^(?:\.(?:[a-z]{2}|[A-Z][A-Z_\d]*|[A-Z][a-z]|[a-z$(+][a-z])(?: |$)|\\(?:documentclass|begin|section|input|def)\b|```)/m;
const COMMENT_LINE = /^(?:[#%]|[.']?\\["#])/;
const FIELD_LINE = /^%%?[A-Za-z0-9](?:[ \t]|$)/;

/** The text from its first bracket on, if only a few lines of plain words stand above that. */
function belowHeading(head: string): string {
  const start = head.search(/^[[{<]/m);
  const heading = head.slice(0, start);
  return start >= 0 && start < HEADING_LENGTH && !/^(?:[@.`\\]|%\S |\w\w +- )/m.test(heading)
    ? head.slice(start)
    : '';
}

function isCsl(head: string): boolean {
  if (!/^(?:\[\s*)?\{\s*"/.test(head)) return false;
  if (/"(?:issued|date-parts|container-title|citation-key|family)"\s*:/.test(head)) return true;
  const isTyped = /"type"\s*:\s*"(?:article[-a-z]*|book|chapter|document|report|thesis|webpage)"/.test(head);
  return /"title"\s*:/.test(head) && (isTyped || (/"id"\s*:/.test(head) && /"type"\s*:/.test(head)));
}

function isEndnoteXml(head: string): boolean {
  return /<record[\s>]/.test(head) && /<(?:ref-type|titles|contributors)\b/.test(head);
}

function xmlFormat(head: string): ImportFormat | undefined {
  if (!head.startsWith('<')) return undefined;
  if (isEndnoteXml(head)) return 'endnote-xml';
  if (/<Pubmed(?:Book)?Article(?:Set)?[\s/>]/.test(head)) return 'pubmed-xml';
  const isWord = /<(?:\w+:)?Sources\s[^>]*\/bibliography"|<(?:\w+:)?Source[\s>].*<(?:\w+:)?SourceType>/s.test(
    head,
  );
  return isWord ? 'word-xml' : undefined;
}

interface Survey {
  records: number;
  /** Records with an EndNote type. */
  typed: number;
  /** Records between `.[` and `.]`, which in a document are citations. */
  wrapped: number;
  /** Lines `.[` that follow straight on from text, as a citation does. */
  attached: number;
  /** Lines outside records that only a document has. */
  markup: number;
  /** Other lines outside records, above and below the first record. */
  heading: number;
  prose: number;
}

function surveyFields(head: string): Survey {
  const survey = { records: 0, typed: 0, wrapped: 0, attached: 0, markup: 0, heading: 0, prose: 0 };
  let isInRecord = false;
  let previous = '';
  for (const line of head.split('\n').map((text) => text.trimEnd())) {
    if (/^%0[ \t]+\p{L}/u.test(line)) survey.typed++;
    if (line === '.[' && /^[^.#%]/.test(previous)) survey.attached++;
    if (line === '' || line === '.]') isInRecord = false;
    else if (!isInRecord && FIELD_LINE.test(line)) {
      isInRecord = true;
      survey.records++;
      if (previous === '.[') survey.wrapped++;
    } else if (!isInRecord && !COMMENT_LINE.test(line) && line !== '.[') {
      if (previous === '.[' || DOCUMENT_LINE.test(line)) survey.markup++;
      else survey[survey.records === 0 ? 'heading' : 'prose']++;
    }
    previous = line;
  }
  return survey;
}

function isDatabase({ records, wrapped, attached, markup, heading, prose }: Survey): boolean {
  const bare = records - wrapped;
  if (bare === 0) return wrapped > 0 && markup + prose + attached === 0;
  return markup * 2 < bare && heading <= HEADING_LINES + bare * 10 && prose <= bare * 5;
}

/** The format of a bibliography, by the head of its UTF-8 text. Documents and other text give undefined. */
export function detectFormat(bytes: Uint8Array): ImportFormat | 'refer' | undefined {
  // What is copied from a web page often brings its code fence along.
  const whole = textOf(bytes.subarray(0, HEAD_BYTES)).replace(/^\s*```(?:bib\w*|ris|json|xml|[ct]sv)\n/, '');
  const head = whole.trimStart();
  const body = belowHeading(head);
  if (isCsl(body)) return 'csl';
  const xml = xmlFormat(body);
  if (xml) return xml;
  const survey = surveyFields(head);
  if (survey.typed * 2 > survey.records && survey.markup < survey.typed) return 'enw';
  let best: ImportFormat | 'refer' | undefined;
  let most = 0;
  if (isDatabase(survey) && /^%[ABDEJKLQT][ \t]+\S/m.test(head)) [best, most] = ['refer', survey.records];
  for (const [format, start] of ENTRY_STARTS) {
    const count = head.match(start)?.length ?? 0;
    if (count === 0 || count < most || DOCUMENT_LINE.test(head.slice(0, head.search(start)))) continue;
    [best, most] = [format, count];
  }
  return best ?? (isSheet(whole, (line) => DOCUMENT_LINE.test(line)) ? 'csv' : undefined);
}

/** Whether a paragraph of a file is a refer record, whatever else the file holds. A comment in BibTeX is none. */
export function holdsReferRecords(bytes: Uint8Array): boolean {
  for (const item = new ItemCursor(bytes); item.nextRecord(); ) {
    if (bytes[item.start] !== PERCENT) continue;
    const text = textOf(bytes.subarray(item.start, item.end));
    const names = new Set(text.match(/^%[ABDEJQT](?= +\S)/gm));
    if (names.size > 1 && !/^\s*@\w+\s*[{(]/m.test(text)) return true;
  }
  return false;
}
