import { SaxesParser } from 'saxes';
import { cleanText } from '../../text/clean.ts';
import { type Styled, type StyleName, unstyled, withStyle } from '../../text/styled.ts';
import { SHAPES } from '../../work/kinds.ts';
import type { Role } from '../../work/work.ts';
import { Draft, type Finding, fieldTable, problem, type Slot } from '../entries/draft.ts';
import type { Source } from '../entries/source.ts';
import { pairs } from '../entries/tables.ts';
import { kindOfType } from '../entries/type-names.ts';
import { addValue } from '../entries/values.ts';
import { type EndnoteType, isPageCount, slotByType } from './types.ts';

/** By an element's name, or by its parent's where that is one of `NAMED_BY_PARENT`. */
const ELEMENTS = fieldTable({
  key: 'label',
  author: 'authors',
  editor: 'secondary-authors',
  translator: 'subsidiary-authors',
  title: 'title',
  shortTitle: 'short-title',
  container: 'secondary-title',
  journal: 'periodical',
  shortJournal: 'alt-title abbr-1 alt-periodical',
  series: 'tertiary-title',
  volume: 'volume',
  number: 'number',
  issue: 'issue',
  genre: 'work-type',
  pages: 'pages',
  articleNumber: 'custom7',
  edition: 'edition',
  publisher: 'publisher',
  place: 'pub-location',
  year: 'year',
  date: 'pub-dates',
  accessed: 'access-date',
  doi: 'electronic-resource-num',
  url: 'related-urls web-urls',
  link: 'pdf-urls',
  serial: 'isbn',
  callNumber: 'call-num',
  language: 'language',
  keywords: 'keyword',
  abstract: 'abstract',
  annotation: 'notes research-notes',
});
/** The elements that refer has no letter for are kept under their tags, so that an export to EndNote has them. */
const TAGS =
  pairs(`auth-address %+ accession-num %M remote-database-name %~ remote-database-provider %W custom1 %1
custom2 %2 custom3 %3 custom4 %4 custom5 %# custom6 %$ num-vols %6 section %& orig-pub %( reprint-edition %)
reviewed-item %* caption %^ translated-title %Q translated-authors %H modified-date %=`);
const NAMED_BY_PARENT = new Set(['author', 'url', 'date', 'full-title']);
/** EndNote's own bookkeeping, which says nothing of the work. */
const BOOKKEEPING = new Set(['database', 'source-app', 'rec-number', 'key', 'ref-type']);
const FACES: readonly [string, StyleName][] = [
  ['italic', 'italic'],
  ['bold', 'bold'],
  ['subscript', 'sub'],
  ['superscript', 'sup'],
];
/** For exports that give a type's number and not its name. */
const TYPE_NUMBERS = new Map([
  ['5', 'Book Section'],
  ['6', 'Book'],
  ['10', 'Conference Proceedings'],
  ['12', 'Web Page'],
  ['17', 'Journal Article'],
  ['27', 'Report'],
  ['28', 'Edited Book'],
  ['32', 'Thesis'],
  ['47', 'Conference Paper'],
]);

interface Element {
  name: string;
  attributes: Record<string, string>;
  text: Styled;
}

interface ParsedRecord {
  type: string;
  values: [field: string, text: Styled][];
  fault?: string;
}

function parseRecord(xml: string): ParsedRecord {
  const record: ParsedRecord = { type: '', values: [] };
  const open: Element[] = [];
  const addText = (text: Styled): void => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  const close = (): void => {
    const { name = '', attributes = {}, text = '' } = open.pop() ?? {};
    const faces = FACES.filter(([face]) => attributes.face?.includes(face));
    if (name === 'style') addText(faces.reduce((inner, [, style]) => withStyle(style, inner), text));
    else if (name === 'ref-type') record.type = attributes.name ?? TYPE_NUMBERS.get(text.trim()) ?? '';
    else if (!BOOKKEEPING.has(name))
      record.values.push([(NAMED_BY_PARENT.has(name) && open.at(-1)?.name) || name, text]);
  };
  const parser = new SaxesParser();
  parser.on('error', ({ message }) => {
    record.fault ??= message.replace(/^[\d:]+ |\.$/g, '');
  });
  parser.on('opentag', ({ name, attributes }) => open.push({ name, attributes, text: '' }));
  parser.on('text', (text) => addText(unstyled(cleanText(text))));
  parser.on('cdata', (text) => addText(unstyled(cleanText(text))));
  parser.on('closetag', close);
  // A bare & or <, which careless exporters write, would swallow the text after it.
  parser.write(xml.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|&(?!#?\w+;)|<(?![/!?a-z])/gis, escapeBare)).close();
  while (open.length > 0) close();
  return record;
}

function escapeBare(found: string): string {
  return found.length > 1 ? found : `&#${found.charCodeAt(0)};`;
}

function slotOf(field: string, value: Styled, type: EndnoteType): Slot | Role | undefined {
  const shape = SHAPES[type.kind];
  if (field === 'tertiary-authors' && shape === 'book') return 'editor';
  if (field === 'pages' && isPageCount(value, type.kind)) return 'pageCount';
  if (field === 'custom3' && type.kind === 'conference paper') return 'book';
  // EndNote fills `periodical` from its list of journals; the record's own text is `secondary-title`.
  if (field === 'secondary-title' && shape === 'in-periodical') return 'journal';
  return slotByType(ELEMENTS.get(field), value, type);
}

/** The text of each record, with its line. What looks like a record within CDATA is none. */
function* recordsOf(source: Source): Generator<[xml: string, line: number]> {
  const startsIn = (text: string): number[] =>
    [...text.matchAll(/<record[\s>]|<!\[CDATA\[(?:(?!<\/record>\s*<record).)*?(?:\]\]>|$)/gs)].flatMap(
      ({ 0: found, index }) => (found[1] === 'r' ? index : []),
    );
  for (const { text, lineAt } of source.passages((text) => startsIn(text).at(-1) ?? 0)) {
    const starts = startsIn(text);
    for (const [at, start] of starts.entries()) yield [text.slice(start, starts[at + 1]), lineAt(start)];
  }
}

/** Each record is parsed apart, so that one that is not well formed cannot take the others with it. */
export function* readEndnoteXml(source: Source): Generator<Finding> {
  let count = 0;
  for (const [rest, line] of recordsOf(source)) {
    count++;
    const end = rest.lastIndexOf('</record>');
    const { type, values, fault } = parseRecord(end < 0 ? rest : rest.slice(0, end + '</record>'.length));
    const draft = new Draft(line);
    draft.label = 'EndNote';
    draft.kind = kindOfType(type, 'endnote');
    for (const [field, value] of values)
      addValue(
        draft,
        slotOf(field, value, { kind: draft.kind, name: type }),
        TAGS.get(field) ?? field,
        value,
      );
    if (fault) {
      const message = `record ${count} is not well-formed XML (${fault}), so part of it may be missing`;
      yield problem('warning', draft.line, 'bad-xml', message);
    }
    yield draft;
  }
}
