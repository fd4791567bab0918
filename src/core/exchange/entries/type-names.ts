/** What each format calls each kind of work. */

import type { Kind } from '../../work/kinds.ts';

const VOCABULARIES = ['csl', 'bibtex', 'ris', 'endnote', 'biblatex', 'word'] as const;
export type Vocabulary = (typeof VOCABULARIES)[number];

// The first name in a cell is the one written. A name in two rows is read as the first. At a dash, BibLaTeX
// has BibTeX's name, and Word has none.
const TABLE = `
other            | document | misc | GEN | Generic | - | Misc
article          | article-journal, journal-article, review, review-book | article, suppperiodical, review | JOUR, EJOUR, JFULL, INPR, ABST | Journal Article, Electronic Article | - | JournalArticle
magazine article | article-magazine | article | MGZN | Magazine Article | - | ArticleInAPeriodical
news article     | article-newspaper | article | NEWS | Newspaper Article | - | -
book             | book, monograph, edited-book, reference-book, classic | book, mvbook, collection, mvcollection, reference, mvreference, proceedings, mvproceedings | BOOK, EBOOK, EDBOOK, SER, CLSWK | Book, Edited Book, Electronic Book, Classical Work | - | Book
chapter          | chapter, book-chapter, book-section, book-part | incollection, inbook, bookinbook, suppbook, suppcollection | CHAP, ECHAP | Book Section, Electronic Book Section, Book Chapter | - | BookSection
conference paper | paper-conference, proceedings-article | inproceedings, conference | CONF, CPAPER | Conference Proceedings, Conference Paper | - | ConferenceProceedings
entry            | entry-encyclopedia, entry-dictionary, entry, reference-entry | incollection, inreference | ENCYC, DICT | Encyclopedia, Dictionary | inreference | -
report           | report | techreport, report | RPRT, GOVDOC | Report, Government Document | report | Report
thesis           | thesis, dissertation | phdthesis, mastersthesis, thesis | THES | Thesis | thesis | -
standard         | standard | misc, standard | STAND | Standard | standard | -
patent           | patent | misc, patent | PAT | Patent | patent | Patent
manual           | book | manual | BOOK | Book | - | -
pamphlet         | pamphlet | booklet | PAMP | Pamphlet | - | -
preprint         | article, posted-content | misc | GEN | Generic, Preprint | online | -
manuscript       | manuscript | unpublished | UNPB, UNPD, MANSCPT | Unpublished Work, Manuscript | - | -
web page         | webpage | misc, online, electronic, www, webpage | ELEC, WEB | Web Page, Electronic Source | online | InternetSite, DocumentFromInternetSite
blog post        | post-weblog, post | misc | BLOG | Blog | online | -
dataset          | dataset | misc, dataset, data | DATA, DBASE | Dataset, Online Database | dataset | -
software         | software | misc, software, softwareversion, softwaremodule, codefragment | COMP | Computer Program | software | -
talk             | speech | misc | SLIDE | Generic | - | -
letter           | personal_communication | misc, letter | PCOMM, ICOMM | Personal Communication | letter | -
case             | legal_case | misc, jurisdiction | CASE | Case | jurisdiction | Case
statute          | legislation, regulation | misc, legislation | STAT, LEGAL | Statute, Legal Rule or Regulation | legislation | -
bill             | bill | misc | BILL, UNBILL | Bill | - | -
hearing          | hearing | misc | HEAR | Hearing | - | -
film             | motion_picture, broadcast | misc, movie, video | MPCT, VIDEO, ADVS | Film or Broadcast, Audiovisual Material | video | Film
recording        | song | misc, audio, music | SOUND, MUSIC | Music | audio | SoundRecording
map              | map | misc | MAP | Map | - | -
artwork          | graphic, figure | misc, artwork, image | ART, FIGURE | Artwork, Figure | artwork | Art`;

const kinds = new Map<string, Kind>();
const firstNames = new Map<string, string>();
for (const row of TABLE.trim().split('\n').toReversed()) {
  const [kind, ...cells] = row.split('|').map((cell) => cell.trim());
  VOCABULARIES.forEach((vocabulary, at) => {
    const names = cells[at] === '-' ? [] : (cells[at]?.split(', ') ?? []);
    firstNames.set(`${vocabulary} ${kind}`, names[0] ?? '');
    for (const name of names) kinds.set(`${vocabulary} ${name.toLowerCase()}`, kind as Kind);
  });
}

/** The kind that a format's type stands for; `other` if it is unknown. */
export function kindOfType(type: string, vocabulary: Vocabulary): Kind {
  return kinds.get(`${vocabulary} ${type.trim().toLowerCase()}`) ?? 'other';
}

export function typeOfKind(kind: Kind, vocabulary: Vocabulary): string {
  return firstNames.get(`${vocabulary} ${kind}`) ?? '';
}
