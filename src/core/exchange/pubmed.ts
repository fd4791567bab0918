/** PubMed XML, as PubMed's site, its baseline files and efetch give it. */

import { unstyled } from '../text/styled.ts';
import { body, OTHERS, type Person, person, withDottedInitials, withStops } from '../work/people.ts';
import { joined } from '../work/wording.ts';
import { Draft, type Finding, problem, type Slot } from './entries/draft.ts';
import { fromHtml } from './entries/html.ts';
import type { Source } from './entries/source.ts';
import { addValue } from './entries/values.ts';
import { elementsAt, lineOf, readElements, textAt, type XmlElement } from './entries/xml.ts';
import { addMedlineField } from './medline.ts';

/** What MEDLINE's tags hold, by its path in an article or a book, so that both forms of a citation give one record. */
const TAGS = Object.entries({
  'Journal/Title': 'JT',
  'Journal/ISSN': 'IS',
  'Journal/JournalIssue/Volume': 'VI',
  'Journal/JournalIssue/Issue': 'IP',
  'Pagination/MedlinePgn': 'PG',
  Language: 'LA',
  'Book/BookTitle': 'BTI',
  'Book/CollectionTitle': 'CTI',
  'Book/Volume': 'VI',
  'Book/Edition': 'EN',
  'Book/Publisher/PublisherName': 'PB',
  'Book/Publisher/PublisherLocation': 'PL',
  'Book/Isbn': 'ISBN',
});

/** What is kept as details, by its path in the citation or in its article. */
const DETAILS = Object.entries({
  'original title': 'VernacularTitle',
  affiliations: 'AuthorList/Author/AffiliationInfo/Affiliation AuthorList/Author/Affiliation Affiliation',
  'author identifiers': 'AuthorList/Author/Identifier',
  'publication types': 'PublicationTypeList/PublicationType PublicationType',
  substances: 'ChemicalList/Chemical/NameOfSubstance SupplMeshList/SupplMeshName',
  grants: 'GrantList/Grant',
  'data banks': 'DataBankList/DataBank',
  investigators: 'InvestigatorList/Investigator',
  'other abstract': 'OtherAbstract/AbstractText',
  copyright: 'Abstract/CopyrightInformation',
  'conflicts of interest': 'CoiStatement',
});

const IDENTIFIERS: Readonly<Record<string, Slot>> = { doi: 'doi', pmc: 'pmcid' };

/** The text of an element's parts, apart by spaces. */
function wordsOf(element: XmlElement): string {
  const hasParts = element.children.some(({ name }) => /^[A-Z]/.test(name));
  return hasParts ? joined(element.children.map(wordsOf), ' ') : lineOf(element);
}

function personOf(author: XmlElement): Person {
  const part = (name: string): string => unstyled(fromHtml(textAt(author, name)));
  if (part('CollectiveName')) return body(part('CollectiveName'));
  const given = part('ForeName') || joined([part('FirstName'), part('MiddleName')], ' ') || part('Initials');
  return withStops(withDottedInitials(person(given, part('LastName'), part('Suffix'))));
}

function addPeople(draft: Draft, article: XmlElement | undefined): void {
  const own = elementsAt(article, 'AuthorList');
  for (const list of [...own, ...elementsAt(article, 'Book/AuthorList')]) {
    const role = list.attributes.Type === 'editors' ? 'editor' : 'author';
    // A name that is not valid is a misprint, which an erratum has put right.
    const people = elementsAt(list, 'Author').filter(({ attributes }) => attributes.ValidYN !== 'N');
    if (role === 'author' && own.length > 0 && !own.includes(list))
      addValue(draft, undefined, 'book authors', people.map(wordsOf).join('; '));
    else for (const name of people) draft.addPerson(role, personOf(name));
    if (list.attributes.CompleteYN === 'N' && own.includes(list)) draft.addPerson(role, OTHERS);
  }
}

function addAbstract(draft: Draft, article: XmlElement | undefined): void {
  for (const part of elementsAt(article, 'Abstract/AbstractText')) {
    const label = part.attributes.Label?.replace(/^UNLABELLED$/, '');
    addValue(draft, 'abstract', 'abstract', joined([label, lineOf(part)], ': '));
  }
}

function addIdentifiers(draft: Draft, entry: XmlElement, article: XmlElement | undefined): void {
  // The works that it cites have lists of the same name, further down.
  const listed = entry.children.flatMap((part) => elementsAt(part, 'ArticleIdList/ArticleId'));
  const seen = new Set(['pubmed']);
  for (const id of [...listed, ...elementsAt(article, 'ELocationID')]) {
    const { IdType, EIdType, ValidYN } = id.attributes;
    const type = IdType ?? EIdType ?? 'pubmed';
    if (ValidYN === 'N') continue;
    if (EIdType === 'pii' && /^e?\d+$/.test(lineOf(id)) && !draft.peek('pages'))
      addValue(draft, 'articleNumber', type, lineOf(id));
    else if (!seen.has(type))
      addValue(draft, Object.hasOwn(IDENTIFIERS, type) ? IDENTIFIERS[type] : undefined, type, lineOf(id));
    seen.add(type);
  }
}

function addSubjects(draft: Draft, citation: XmlElement | undefined): void {
  for (const heading of elementsAt(citation, 'MeshHeadingList/MeshHeading'))
    addMedlineField(draft, 'MH', heading.children.map(lineOf).join('/'));
  for (const keyword of elementsAt(citation, 'KeywordList/Keyword'))
    addMedlineField(draft, 'OT', lineOf(keyword));
}

function addDetails(draft: Draft, parts: readonly (XmlElement | undefined)[]): void {
  const at = (path: string): XmlElement[] => [...new Set(parts)].flatMap((part) => elementsAt(part, path));
  for (const [label, paths] of DETAILS) {
    const values = new Set(paths.split(' ').flatMap(at).map(wordsOf));
    if (label === 'publication types') values.delete('Journal Article');
    addValue(draft, undefined, label, unstyled(fromHtml([...values].join('; '))));
  }
  for (const link of at('CommentsCorrectionsList/CommentsCorrections')) {
    const label = (link.attributes.RefType ?? 'see').replace(/\B[A-Z]/g, ' $&').toLowerCase();
    if (label !== 'cites') addValue(draft, undefined, label, textAt(link, 'RefSource'));
  }
}

function draftOf(entry: XmlElement, line: number): Draft {
  const draft = new Draft(line);
  const [book] = elementsAt(entry, 'BookDocument');
  const citation = book ?? elementsAt(entry, 'MedlineCitation')[0];
  const article = book ?? elementsAt(citation, 'Article')[0];
  const title = textAt(article, 'ArticleTitle').replace(/^\[Not Available\]\.?$/, '');
  const isPreprint = elementsAt(article, 'PublicationTypeList/PublicationType')
    .map(lineOf)
    .includes('Preprint');
  draft.kind = book ? (title ? 'chapter' : 'book') : isPreprint ? 'preprint' : 'article';
  draft.label = 'PubMed';
  const pmid = textAt(citation, 'PMID');
  addMedlineField(draft, 'PMID', pmid);
  draft.add('key', 'PMID', pmid && `pmid${pmid}`);
  addMedlineField(draft, 'TI', title || textAt(article, 'VernacularTitle'));
  for (const [path, tag] of TAGS)
    for (const element of elementsAt(article, path)) addMedlineField(draft, tag, lineOf(element));
  if (!draft.peek('pages')) {
    const ends = ['StartPage', 'EndPage'].map((end) => textAt(article, `Pagination/${end}`));
    addMedlineField(draft, 'PG', joined(ends, '-'));
  }
  const abbreviation = textAt(citation, 'MedlineJournalInfo/MedlineTA');
  addMedlineField(draft, 'TA', abbreviation || textAt(article, 'Journal/ISOAbbreviation'));
  const [date] = elementsAt(article, book ? 'Book/PubDate' : 'Journal/JournalIssue/PubDate');
  const dateParts = date?.children.map(lineOf) ?? [];
  addMedlineField(draft, 'DP', dateParts.join(dateParts.every((part) => /^\d+$/.test(part)) ? '-' : ' '));
  for (const note of elementsAt(citation, 'GeneralNote')) addMedlineField(draft, 'GN', lineOf(note));
  addPeople(draft, article);
  addAbstract(draft, article);
  addIdentifiers(draft, entry, article);
  addSubjects(draft, citation);
  addDetails(draft, [citation, article]);
  return draft;
}

export function* readPubmed(source: Source): Generator<Finding> {
  let citingLine: number | undefined;
  yield* readElements(source, 'PubmedArticle|PubmedBookArticle', (entry, line) => {
    const links = elementsAt(entry, 'MedlineCitation/CommentsCorrectionsList/CommentsCorrections');
    const isCiting =
      elementsAt(entry, 'PubmedData/ReferenceList').length > 0 ||
      links.some(({ attributes }) => attributes.RefType === 'Cites');
    if (isCiting) citingLine ??= line;
    return draftOf(entry, line);
  });
  const message = 'the lists of works that the articles cite are not kept';
  if (citingLine) yield problem('note', citingLine, 'cited-works', message);
}
