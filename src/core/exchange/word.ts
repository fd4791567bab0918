/** The `Sources.xml` of Microsoft Word's source manager. */

import type { Kind } from '../work/kinds.ts';
import {
  body,
  fullName,
  isEtAl,
  OTHERS,
  type Person,
  parsePerson,
  person,
  withStops,
} from '../work/people.ts';
import { joined } from '../work/wording.ts';
import type { Role } from '../work/work.ts';
import { joinDate } from './entries/dates.ts';
import { Draft, type Finding, fieldTable } from './entries/draft.ts';
import type { Source } from './entries/source.ts';
import { kindOfType } from './entries/type-names.ts';
import { addValue } from './entries/values.ts';
import { elementsAt, lineOf, readElements, textAt, type XmlElement } from './entries/xml.ts';

const ELEMENTS = fieldTable({
  key: 'Tag',
  title: 'Title',
  shortTitle: 'ShortTitle',
  journal: 'JournalName PeriodicalTitle Reporter',
  book: 'BookTitle',
  container: 'InternetSiteTitle PublicationTitle AlbumTitle BroadcastTitle',
  event: 'ConferenceName',
  volume: 'Volume',
  issue: 'Issue',
  number: 'PatentNumber CaseNumber RecordingNumber',
  chapter: 'ChapterNumber',
  genre: 'ThesisType Type',
  pages: 'Pages',
  edition: 'Edition',
  version: 'Version',
  publisher: 'Publisher ProductionCompany Distributor Station Court',
  institution: 'Institution',
  year: 'Year',
  month: 'Month',
  day: 'Day',
  doi: 'DOI',
  url: 'URL',
  annotation: 'Comments',
  // JabRef's additions.
  abstract: 'BIBTEX_Abstract',
  keywords: 'BIBTEX_KeyWords',
  series: 'BIBTEX_Series',
});

const PLACE = ['City', 'StateProvince', 'CountryRegion'];
const ACCESSED = ['YearAccessed', 'MonthAccessed', 'DayAccessed'];
/** Word's own bookkeeping, which says nothing of the work, and what is read apart. */
const PASSED_OVER = new Set(['Guid', 'RefOrder', 'SourceType', 'Author', ...PLACE, ...ACCESSED]);
/** Who stands first in a reference, in order of preference. */
const MAKERS = 'Author Inventor Artist Interviewee Director Composer Writer Performer'.split(' ');

function personOf(element: XmlElement): Person {
  const given = joined([textAt(element, 'First'), textAt(element, 'Middle')], ' ');
  const family = textAt(element, 'Last');
  if (isEtAl(joined([given, family], ' '))) return OTHERS;
  return given ? withStops(person(given, family)) : parsePerson(family);
}

function addPeople(draft: Draft, roles: readonly XmlElement[]): void {
  const maker = MAKERS.find((wanted) => roles.some((role) => role.name === wanted && lineOf(role)));
  for (const element of roles) {
    const { name } = element;
    const people = [
      ...elementsAt(element, 'NameList/Person').map(personOf),
      ...elementsAt(element, 'Corporate').map((corporate) => body(lineOf(corporate))),
    ];
    const role =
      name === maker ? 'author' : /^(?:Editor|Translator)$/.test(name) && (name.toLowerCase() as Role);
    if (role) for (const each of people) draft.addPerson(role, each);
    else addValue(draft, undefined, name, people.map(fullName).join('; '));
  }
}

function kindOf(entry: XmlElement): Kind {
  const kind = kindOfType(textAt(entry, 'SourceType'), 'word');
  // Word has no type for a thesis, and many of its users take any periodical for a journal.
  if (kind === 'report' && /thesis|dissertation|ph\.? ?d|master/i.test(textAt(entry, 'ThesisType')))
    return 'thesis';
  return kind === 'magazine article' && textAt(entry, 'Volume') ? 'article' : kind;
}

/** `StandardNumber` takes whatever number the user had to hand. */
function addStandardNumber(draft: Draft, text: string): void {
  const [, serial] = /^(?:IS[SB]N(?:-1[03])?:? ?)?(\d[\d -]{6,15}[\dX])$/i.exec(text) ?? [];
  const [, doi] = /^(?:doi:? ?|https?:\S+?)?(10\.\d{4,9}\/\S+)$/i.exec(text) ?? [];
  if (doi) addValue(draft, 'doi', 'StandardNumber', doi);
  else if (serial && /^(?:.{8}|.{10}|.{13})$/.test(serial.replace(/[ -]/g, '')))
    addValue(draft, 'serial', 'StandardNumber', serial);
  else addValue(draft, draft.shape === 'report' ? 'number' : undefined, 'StandardNumber', text);
}

function draftOf(entry: XmlElement, line: number): Draft {
  const draft = new Draft(line);
  const type = textAt(entry, 'SourceType');
  draft.kind = kindOf(entry);
  draft.label = 'Word';
  if (draft.kind === 'other' && type !== 'Misc') addValue(draft, undefined, 'SourceType', type);
  const roles = elementsAt(entry, 'Author').flatMap(({ children }) => children);
  addPeople(draft, roles);
  const [year = '', month = '', day = ''] = ACCESSED.map((name) => textAt(entry, name));
  draft.add('accessed', 'accessed', joinDate(year, '', month, day));
  const place = PLACE.map((name) => textAt(entry, name));
  addValue(draft, 'place', 'City', joined(place, ', '));
  for (const element of entry.children) {
    const { name } = element;
    if (name === 'StandardNumber') addStandardNumber(draft, lineOf(element));
    else if (!PASSED_OVER.has(name)) addValue(draft, ELEMENTS.get(name), name, element.text.trim());
  }
  return draft;
}

export function readWordSources(source: Source): Iterable<Finding> {
  return readElements(source, 'Source', draftOf);
}
