/** What each format calls each kind of work. */

import type { Kind } from '../../work/kinds.ts';

const VOCABULARIES = ['csl', 'bibtex', 'ris', 'endnote'] as const;
export type Vocabulary = (typeof VOCABULARIES)[number];

// The first name in a cell is the one written. A name in two rows is read as the first.
const TABLE = `
other            | document | misc | GEN | Generic
article          | article-journal, journal-article, review, review-book | article, suppperiodical, review | JOUR, EJOUR, JFULL, INPR, ABST | Journal Article, Electronic Article
magazine article | article-magazine | article | MGZN | Magazine Article
news article     | article-newspaper | article | NEWS | Newspaper Article
book             | book, monograph, edited-book, reference-book, classic | book, mvbook, collection, mvcollection, reference, mvreference, proceedings, mvproceedings | BOOK, EBOOK, EDBOOK, SER, CLSWK | Book, Edited Book, Electronic Book, Classical Work
chapter          | chapter, book-chapter, book-section, book-part | incollection, inbook, bookinbook, suppbook, suppcollection | CHAP, ECHAP | Book Section, Electronic Book Section, Book Chapter
conference paper | paper-conference, proceedings-article | inproceedings, conference | CONF, CPAPER | Conference Proceedings, Conference Paper
entry            | entry-encyclopedia, entry-dictionary, entry, reference-entry | incollection, inreference | ENCYC, DICT | Encyclopedia, Dictionary
report           | report | techreport, report | RPRT, GOVDOC | Report, Government Document
thesis           | thesis, dissertation | phdthesis, mastersthesis, thesis | THES | Thesis
standard         | standard | misc, standard | STAND | Standard
patent           | patent | misc, patent | PAT | Patent
manual           | book | manual | BOOK | Book
pamphlet         | pamphlet | booklet | PAMP | Pamphlet
preprint         | article, posted-content | misc | GEN | Generic, Preprint
manuscript       | manuscript | unpublished | UNPB, UNPD, MANSCPT | Unpublished Work, Manuscript
web page         | webpage | misc, online, electronic, www, webpage | ELEC, WEB | Web Page, Electronic Source
blog post        | post-weblog, post | misc | BLOG | Blog
dataset          | dataset | misc, dataset, data | DATA, DBASE | Dataset, Online Database
software         | software | misc, software, softwareversion, softwaremodule, codefragment | COMP | Computer Program
talk             | speech | misc | SLIDE | Generic
letter           | personal_communication | misc, letter | PCOMM, ICOMM | Personal Communication
case             | legal_case | misc, jurisdiction | CASE | Case
statute          | legislation, regulation | misc, legislation | STAT, LEGAL | Statute, Legal Rule or Regulation
bill             | bill | misc | BILL, UNBILL | Bill
hearing          | hearing | misc | HEAR | Hearing
film             | motion_picture, broadcast | misc, movie, video | MPCT, VIDEO, ADVS | Film or Broadcast, Audiovisual Material
recording        | song | misc, audio, music | SOUND, MUSIC | Music
map              | map | misc | MAP | Map
artwork          | graphic, figure | misc, artwork, image | ART, FIGURE | Artwork, Figure`;

const kinds = new Map<string, Kind>();
const firstNames = new Map<string, string>();
for (const row of TABLE.trim().split('\n').toReversed()) {
  const [kind, ...cells] = row.split('|').map((cell) => cell.trim());
  VOCABULARIES.forEach((vocabulary, at) => {
    const names = cells[at]?.split(', ') ?? [];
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
