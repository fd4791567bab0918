/** Where a work stands, which decides the field that its container goes to. */
export type Shape = 'in-periodical' | 'in-book' | 'book' | 'report' | 'other';

/** A kind of work, with its names in each format. The first name is the one written. */
export interface Kind {
  name: string;
  shape: Shape;
  csl: string[];
  bibtex: string[];
  ris: string[];
  endnote: string[];
}

export type Vocabulary = 'name' | 'csl' | 'bibtex' | 'ris' | 'endnote';

// A name in two rows is read as the first.
const TABLE = `
other            | other         | document | misc | GEN | Generic
article          | in-periodical | article-journal, journal-article, review, review-book | article, suppperiodical, review | JOUR, EJOUR, JFULL, INPR, ABST | Journal Article, Electronic Article
magazine article | in-periodical | article-magazine | article | MGZN | Magazine Article
news article     | in-periodical | article-newspaper | article | NEWS | Newspaper Article
book             | book          | book, monograph, edited-book, reference-book, classic | book, mvbook, collection, mvcollection, reference, mvreference, proceedings, mvproceedings | BOOK, EBOOK, EDBOOK, SER, CLSWK | Book, Edited Book, Electronic Book, Classical Work
chapter          | in-book       | chapter, book-chapter, book-section, book-part | incollection, inbook, bookinbook, suppbook, suppcollection | CHAP, ECHAP | Book Section, Electronic Book Section, Book Chapter
conference paper | in-book       | paper-conference, proceedings-article | inproceedings, conference | CONF, CPAPER | Conference Proceedings, Conference Paper
entry            | in-book       | entry-encyclopedia, entry-dictionary, entry, reference-entry | incollection, inreference | ENCYC, DICT | Encyclopedia, Dictionary
report           | report        | report | techreport, report | RPRT, GOVDOC | Report, Government Document
thesis           | report        | thesis, dissertation | phdthesis, mastersthesis, thesis | THES | Thesis
standard         | report        | standard | misc, standard | STAND | Standard
patent           | report        | patent | misc, patent | PAT | Patent
manual           | other         | book | manual | BOOK | Book
pamphlet         | other         | pamphlet | booklet | PAMP | Pamphlet
preprint         | other         | article, posted-content | misc | GEN | Generic, Preprint
manuscript       | other         | manuscript | unpublished | UNPB, UNPD, MANSCPT | Unpublished Work, EditorBuffer
web page         | other         | webpage | misc, online, electronic, www, webpage | ELEC, WEB | Web Page, Electronic Source
blog post        | other         | post-weblog, post | misc | BLOG | Blog
dataset          | other         | dataset | misc, dataset, data | DATA, DBASE | Dataset, Online Database
software         | other         | software | misc, software | COMP | Computer Program
talk             | in-book       | speech | misc | SLIDE | Generic
letter           | other         | personal_communication | misc, letter | PCOMM, ICOMM | Personal Communication
case             | in-periodical | legal_case | misc, jurisdiction | CASE | Case
statute          | in-periodical | legislation, regulation | misc, legislation | STAT, LEGAL | Statute, Legal Rule or Regulation
bill             | other         | bill | misc | BILL, UNBILL | Bill
hearing          | other         | hearing | misc | HEAR | Hearing
film             | other         | motion_picture, broadcast | misc, movie, video | MPCT, VIDEO, ADVS | Film or Broadcast, Audiovisual Material
recording        | other         | song | misc, audio, music | SOUND, MUSIC | Music
map              | other         | map | misc | MAP | Map
artwork          | other         | graphic, figure | misc, artwork, image | ART, FIGURE | Artwork, Figure`;

const KINDS = TABLE.trim()
  .split('\n')
  .map((row): Kind => {
    const [name = '', shape, ...lists] = row.split('|').map((cell) => cell.trim());
    const [csl = [], bibtex = [], ris = [], endnote = []] = lists.map((list) => list.split(', '));
    return { name, shape: shape as Shape, csl, bibtex, ris, endnote };
  });

const byName = new Map<string, Kind>();
for (const kind of KINDS.toReversed()) {
  for (const vocabulary of ['name', 'csl', 'bibtex', 'ris', 'endnote'] as const) {
    for (const name of [kind[vocabulary]].flat()) byName.set(`${vocabulary} ${name.toLowerCase()}`, kind);
  }
}

/** The kind that a format calls `name`; `other` if it is unknown. */
export function kindNamed(name: string, vocabulary: Vocabulary = 'name'): Kind {
  return byName.get(`${vocabulary} ${name.trim().toLowerCase()}`) ?? (KINDS[0] as Kind);
}

/** The kind that a record's fields suggest, much as refer sorts them. `field` gives a field's text. */
export function impliedKind(field: (name: string) => string | undefined): Kind {
  const book = field('B');
  const report = field('R') || field('M') || field('G');
  if (field('J')) return kindNamed('article');
  if (book)
    return kindNamed(/\b(?:proc|conf|sympos|workshop|congress)/i.test(book) ? 'conference paper' : 'chapter');
  if (report) return kindNamed(/thesis|dissertation/i.test(report) ? 'thesis' : 'report');
  return kindNamed(field('I') ? 'book' : 'other');
}

/** Whether macros set a field in italics: a journal, a book, and the title of what refer takes for a book. */
export function isItalicField(name: string, field: (name: string) => string | undefined): boolean {
  return name === 'J' || name === 'B' || (name === 'T' && impliedKind(field).name === 'book');
}
