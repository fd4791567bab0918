import type { Styled } from '../../text/styled.ts';
import { SHAPES } from '../../work/kinds.ts';
import type { Role } from '../../work/work.ts';
import { Draft, type Finding, fieldTable, type Slot } from '../entries/draft.ts';
import type { Source } from '../entries/source.ts';
import { pairs, phrases } from '../entries/tables.ts';
import { kindOfType } from '../entries/type-names.ts';
import { addValue } from '../entries/values.ts';
import { elementsAt, isStyle, lineOf, readElements, type XmlElement } from '../entries/xml.ts';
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
/** For exports that give a type's number and not its name. */
const TYPE_NUMBERS = phrases(`5 Book Section; 6 Book; 10 Conference Proceedings; 12 Web Page;
17 Journal Article; 27 Report; 28 Edited Book; 32 Thesis; 47 Conference Paper`);

function slotOf(field: string, value: Styled, type: EndnoteType): Slot | Role | undefined {
  const shape = SHAPES[type.kind];
  if (field === 'tertiary-authors' && shape === 'book') return 'editor';
  if (field === 'pages' && isPageCount(value, type.kind)) return 'pageCount';
  if (field === 'custom3' && type.kind === 'conference paper') return 'book';
  // EndNote fills `periodical` from its list of journals; the record's own text is `secondary-title`.
  if (field === 'secondary-title' && shape === 'in-periodical') return 'journal';
  return slotByType(ELEMENTS.get(field), value, type);
}

/** Adds the text within an element to a draft. */
function addElements(draft: Draft, parent: XmlElement, type: EndnoteType): void {
  for (const element of parent.children) {
    const { name, ownText } = element;
    const field = NAMED_BY_PARENT.has(name) ? parent.name : name;
    if (!BOOKKEEPING.has(name) && !isStyle(element))
      addValue(draft, slotOf(field, ownText, type), TAGS.get(field) ?? field, ownText);
    addElements(draft, element, type);
  }
}

function draftOf(record: XmlElement, line: number): Draft {
  const [type] = elementsAt(record, 'ref-type');
  const name = type?.attributes.name ?? TYPE_NUMBERS.get(lineOf(type)) ?? '';
  const draft = new Draft(line);
  draft.label = 'EndNote';
  draft.kind = kindOfType(name, 'endnote');
  addElements(draft, record, { kind: draft.kind, name });
  return draft;
}

export function readEndnoteXml(source: Source): Iterable<Finding> {
  return readElements(source, 'record', draftOf);
}
