/** What the headings of a sheet's columns mean. */

import { once } from '../../once.ts';
import { fold } from '../../text/fold.ts';
import { DETAIL_LABELS } from '../../work/details.ts';
import type { Role } from '../../work/work.ts';
import type { Slot } from '../entries/draft.ts';

/** `details` is our own column of `Label: value` lines. */
export type Meaning = Slot | Role | 'kind' | 'surname' | 'givenName' | 'moreAuthors' | 'details';

/** Each as `headingKey` gives it. Where a sheet has several with one meaning, the earliest here has it. */
const HEADINGS: Partial<Record<Meaning, string>> = {
  key: 'citationkey citekey bibtexkey bibkey key label identifier',
  kind: `itemtype documenttype referencetype entrytype publicationtype contenttype bibliographytype kind type typ tipo
    tipodedocumento dokumenttyp`,
  author: `authorfullname author authorname nameofauthor creator writer by autor autore autoren autorin autori auteur verfasser
    forfatter forfattare автор авторы 作者 著者 저자`,
  moreAuthors: 'coauthor additionalauthor otherauthor secondauthor thirdauthor',
  surname: 'authorlastname authorsurname authorlast lastname surname familyname nachname',
  givenName: 'authorfirstname authorfirst firstname givenname forename initial vorname',
  editor: 'editor bookeditor editedby herausgeber hrsg editore',
  translator: 'translator translatedby ubersetzer traducteur traductor',
  title: `title articletitle documenttitle papertitle itemtitle chaptertitle titleofarticle titleofpaper titleofwork
    primarytitle worktitle titleofbook articlename papername titel titre titulo titolo tytul название заглавие 标题 题名 タイトル 제목`,
  subtitle: 'subtitle untertitel soustitre subtitulo',
  journal: `journal journaltitle journalname nameofjournal periodical magazine newspaper zeitschrift revue revista rivista
    tijdschrift журнал 期刊`,
  book: 'booktitle inbook book proceeding buchtitel',
  container: `sourcetitle publicationtitle containertitle secondarytitle journalbook journalconference journalpublisher
    publishedin publication venue source quelle fuente titulodelafuente`,
  shortJournal: 'journalabbreviation abbreviatedsourcetitle journalisoabbreviation',
  series: 'serie seriestitle bookseriestitle reihe collectiontitle',
  volume: 'volume vol journalvolume volumeno volumenumber band jahrgang volumen tome том 卷',
  issue: 'issue journalissue issueno issuenumber iss heft numero 期',
  number: 'number reportnumber nummer',
  genre: 'genre typeofwork thesistype reporttype',
  pages:
    'page pagerange pagenumber pagination pp pagestart startpage firstpage beginningpage seiten seite pagina',
  lastPage: 'pageend endpage lastpage endingpage',
  articleNumber: 'artno articlenumber articleno',
  pageCount: 'numpage numberofpage',
  edition: 'edition auflage edicion',
  version: 'version',
  publisher: 'publisher publishername verlag editeur editorial editora uitgever издательство 出版社',
  institution: 'institution school university',
  place:
    'place placeofpublication placepublished publishercity publisherplace city address ort verlagsort lieu lugar ciudad',
  year: `year publicationyear yearpublished yearofpublication pubyear yr jahr erscheinungsjahr annee ano anno jaar rok
    ar год 年 年份 연도`,
  date: 'date publicationdate datepublished dateofpublication pubdate published issued datum fecha data',
  month: 'month monat mois',
  day: 'day',
  accessed: 'accessdate dateaccessed urldate retrieved',
  event: 'conferencename conferencetitle conference meetingname',
  doi: 'doi itemdoi doilink',
  url: 'url link articleurl weblink website doiurl urldoi lien enlace',
  isbn: 'isbn',
  issn: 'issn eissn',
  serial: 'isbnissn issnisbn',
  pmid: 'pubmedid',
  arxiv: 'arxivid',
  language: 'languageoforiginaldocument sprache langue idioma',
  keywords: `keyword authorkeyword indexkeyword keywordsplu manualtag automatictag tag meshterm subject schlagworter
    stichworter motscle palabrasclave`,
  abstract: 'abstract abstractnote summary zusammenfassung resume resumen resumo 摘要',
  note: 'printednote howpublished',
  annotation: 'privatenote note extra comment remark annote annotation notizen anmerkungen bemerkung nota',
  file: 'fileattachment',
  details: 'detail',
};

/** Without case, accents, punctuation, a remark in brackets, or the `s` of a plural. */
export function headingKey(heading: string): string {
  return fold(heading)
    .replace(/(?<=\S ?)\(.*\)\W*$|\(s\)|[^\p{L}\d]/gu, '')
    .replace(/s$/, '');
}

const meanings = once(() => {
  const { kind: _kind, name: _name, ...details } = DETAIL_LABELS;
  const rows = [
    ...Object.entries(HEADINGS).flatMap(([meaning, keys]) => keys.split(/\s+/).map((key) => [key, meaning])),
    ...Object.entries(details).map(([meaning, label]) => [label, meaning]),
  ] as [string, Meaning][];
  return new Map(rows.map(([key, meaning], rank) => [headingKey(key), { meaning, rank }] as const).reverse());
});

/** A heading's meaning, and how good its claim to it is: the lower the better. `Author 2` is as good as `Author`. */
export function meaningOf(heading: string): { meaning: Meaning; rank: number } | undefined {
  const find = (text: string): ReturnType<typeof meaningOf> =>
    meanings().get(headingKey(text).replace(/\d{1,2}$/, ''));
  // What is in brackets may be part of the meaning: `Author (last name)`.
  return (/\(\w\w/.test(heading) && find(heading.replace(/[()]/g, ''))) || find(heading);
}
