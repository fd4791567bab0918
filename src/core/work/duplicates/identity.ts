/** What tells one work from another, in a form that outlasts each database's way of writing it. */

import { type Field, parseFields } from '../../records/record.ts';
import { fold } from '../../text/fold.ts';
import { plainText } from '../../text/spans.ts';
import { type Styled, unstyled } from '../../text/styled.ts';
import { SHAPES, type Shape } from '../kinds.ts';
import type { IdentifierKind } from '../links.ts';
import { identifierIn } from '../links.ts';
import { isOthers, type Person } from '../people.ts';
import { readWork } from '../read.ts';
import type { Work } from '../work.ts';

/** Text is folded, with single spaces between words; what is unknown is empty. */
export interface Identity {
  doi: string;
  pmid: string;
  arxiv: string;
  /** Without what a database added to it. */
  title: string;
  /** What was added: `review 31 refs`. */
  tags: string;
  /** It corrects, withdraws or answers the work whose title it has. */
  isNotice: boolean;
  isPreprint: boolean;
  /** It is among the abstracts of a meeting that a journal printed. */
  isAbstract: boolean;
  /** The last word of the first few authors' surnames, or of the editors'. */
  surnames: string[];
  /** Every word of the first one's name but the initials, since databases differ on which is the surname. */
  firstName: string[];
  /** The first is no person. */
  isByBody: boolean;
  year: string;
  month: string;
  day: string;
  shape: Shape;
  /** The journal, or else the book, that it is in. */
  container: string;
  isInBook: boolean;
  publisher: string;
  edition: string;
  volume: string;
  issue: string;
  /** The digits in the number and the note of a work that stands alone: `7386` for `Internet RFC 7386`. */
  serial: string;
  chapter: string;
  firstPage: string;
  /** Empty for a single page. */
  lastPage: string;
  url: string;
}

/** Abstracts, keywords and private notes say nothing of which work it is, and are most of the text. */
const UNREAD = 'XKZ';
/** Where a DOI is the work's own. An abstract's may be another's. */
const LINK_FIELDS = 'UuOoRY';
const PREPRINT_SERVER = /\b(?:\w*rxiv|preprints?|corr$|corr abs|ssrn|research square)\b/;
const PREPRINT_DOI = /^10\.(?:48550|2139|21203|20944)\/|^10\.1101\/\d/;
/** Brackets after a title's last stop, or at its very end; a count of letters; the work that a letter is about. */
const TAGS =
  /(?<=[.?!\]]) ?\[.*|(?<=\S) (?:\[[^\]]{0,80}\]\.? ?){1,5}$|\((?:multiple )?letters?\).*|\.\.\. ?(?=\[|.*\d;\d).*/i;
const NOTICE =
  /^\W*(?:errat(?:um|a)|corrigend(?:um|a)|addendum|retraction|(?:author |publisher )?correction(?: to)?(?=:)|(?:authors?\W{0,2} )?(?:reply|response)(?: to\b|:)|re:|comments? on\b)|\(vol \d+, pg |[-–:.(] ?(?:in |authors?\W{0,2} )?(?:reply|response|erratum|correction)\W*$/i;
/** Embase puts the meeting after the journal that printed its abstracts. */
const MEETING = /\. ?Conference:.*/;
const MOST_SURNAMES = 6;
/** In characters. The patterns above would be slow on a title of any length. */
const LONGEST_TITLE = 1000;

export function foldedWords(text: Styled): string {
  if (text === '') return '';
  const words = fold(unstyled(text))
    .replaceAll('&', ' and ')
    .match(/[\p{L}\p{N}\p{M}]+[+#]*/gu);
  return words?.join(' ') ?? '';
}

/** The first identifier of a kind in the fields that hold links. It may stand within a publisher's link, or a remark. */
function linked(fields: readonly Field[], kind: IdentifierKind): string | undefined {
  for (const name of LINK_FIELDS) {
    for (const field of fields) {
      const found = field.name === name && identifierIn(kind, plainText(field.value));
      if (found) return found;
    }
  }
  return undefined;
}

function lastWordOf({ family }: Person): string {
  const words = foldedWords(family);
  return words.slice(words.lastIndexOf(' ') + 1);
}

/** `e8-e9` is 8 to 9, and `1234-56` ends at 1256. */
function pagesOf({ pages }: Work): [first: string, last: string] {
  const [, first, last = ''] = /0*(\d+)\w*(?:-\D{0,2}0*(\d+))?/.exec(pages) ?? [];
  if (!first) return [/\b[ivxl]+\b/.exec(pages.toLowerCase())?.[0] ?? '', ''];
  // `215 p` says how long it is.
  if (/^\d+ ?p(?:p|ages)?\.?$/.test(pages)) return ['', ''];
  const whole = last && first.slice(0, Math.max(first.length - last.length, 0)) + last;
  return [first, whole === first ? '' : whole];
}

const numberIn = (text: Styled): string => /[1-9]\d*/.exec(text)?.[0] ?? '';

export function identityOf(text: string): Identity {
  const fields = parseFields(text).filter(({ name }) => !UNREAD.includes(name));
  const work = readWork(fields);
  const { author, editor } = work.people;
  const people = (author.length > 0 ? author : editor)
    .slice(0, MOST_SURNAMES)
    .filter((name) => !isOthers(name) && !/^\W*anon(?:ymous)?\W*$/i.test(name.family));
  const [first] = people;
  const written = unstyled(work.title || (work.isInBook ? work.container : '')).slice(0, LONGEST_TITLE);
  const tagsAt = TAGS.exec(written)?.index || written.length;
  const container = foldedWords(
    work.isInBook ? work.container : work.container.replace(MEETING, '').replace(/(?<=\S) [([].*/, ''),
  );
  const doi = linked(fields, 'doi')?.toLowerCase() ?? '';
  const arxiv =
    work.details.arxiv ??
    linked(fields, 'arxiv') ??
    identifierIn('arxiv', `${work.container} ${work.volume}`) ??
    '';
  const isOnServer = PREPRINT_SERVER.test(container);
  const [firstPage, lastPage] = isOnServer ? ['', ''] : pagesOf(work);
  return {
    doi,
    pmid: numberIn(work.details.pmid ?? linked(fields, 'pmid') ?? ''),
    arxiv: arxiv.toLowerCase().replace(/^arxiv:|\.[a-z]+(?=\/)|v\d+$| .*/g, ''),
    title: foldedWords(written.slice(0, tagsAt)).replace(/^(?:the|an?) /, ''),
    tags: foldedWords(written.slice(tagsAt)),
    isNotice: NOTICE.test(written.slice(0, tagsAt)),
    isPreprint:
      isOnServer || (!container && (work.kind === 'preprint' || arxiv !== '')) || PREPRINT_DOI.test(doi),
    isAbstract:
      MEETING.test(work.container) ||
      /suppl|abstract/i.test(`${work.volume} ${work.number} ${written.slice(tagsAt)}`),
    surnames: people.map(lastWordOf),
    firstName: foldedWords(`${first?.given ?? ''} ${first?.family ?? ''}`).match(/\S{2,}/g) ?? [],
    isByBody: first?.isBody ?? false,
    year: String(work.date.year ?? ''),
    month: String(work.date.month ?? ''),
    day: String(work.date.day ?? ''),
    shape: SHAPES[work.kind],
    container: isOnServer ? '' : container,
    isInBook: work.isInBook,
    publisher: foldedWords(work.publisher),
    edition: foldedWords(work.edition || work.version),
    volume: isOnServer ? '' : numberIn(work.volume) || (/^[IVXL]+$/.exec(work.volume)?.[0] ?? ''),
    issue: isOnServer ? '' : numberIn(work.number),
    serial: container
      ? ''
      : (`${work.number} ${work.note}`
          .replace(/https?:\S+/g, '')
          .match(/\d+/g)
          ?.join(' ') ?? ''),
    chapter: work.details.chapter ?? '',
    firstPage,
    lastPage,
    url: work.urls[0]?.replace(/^\w+:\/\/(?:www\.)?|\/$/g, '') ?? '',
  };
}
