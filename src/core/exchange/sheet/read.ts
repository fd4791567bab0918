/** CSV and TSV: a row is an entry, and the headings say what its cells mean. */

import { plural } from '../../text/plural.ts';
import { readDate } from '../../work/dates.ts';
import { detailNamed, readDetails } from '../../work/details.ts';
import { type Kind, kindNamed } from '../../work/kinds.ts';
import { person } from '../../work/people.ts';
import type { Role } from '../../work/work.ts';
import { Draft, type Finding, problem } from '../entries/draft.ts';
import { fromHtml } from '../entries/html.ts';
import type { Source } from '../entries/source.ts';
import { byName } from '../entries/tables.ts';
import { kindOfType } from '../entries/type-names.ts';
import { addValue } from '../entries/values.ts';
import { wosDraft } from '../web-of-science.ts';
import { type Column, columnAt, columnsOf, columnsText, type Program, programOf } from './columns.ts';
import { headingKey, type Meaning } from './headings.ts';
import { areTags, isBlank, type Layout, layoutOf } from './layout.ts';
import { isSurnameFirst, peopleIn } from './names.ts';
import { FORMULA, type Row, rowsOf } from './rows.ts';

/** The names of kinds that no other format has, as `headingKey` gives them. */
const KINDS = byName<Kind>({
  article:
    'journalarticle journal paper researcharticle reviewarticle editorial erratum note shortsurvey datapaper articleinpres artikel articulo',
  'magazine article': 'magazine magazinearticle',
  'news article': 'newspaper newspaperarticle new',
  book: 'buch livre libro',
  chapter: 'booksection bookchapter kapitel',
  'conference paper': 'conferencepaper proceedingspaper proceeding conferencereview',
  entry: 'encyclopediaarticle dictionaryentry referenceworkentry',
  report: 'technicalreport workingpaper',
  thesis: 'phd phdthesi mastersthesi',
  'web page': 'web website',
  'blog post': 'blogpost forumpost',
  software: 'computerprogram',
  talk: 'presentation',
  letter: 'email instantmessage',
  film: 'videorecording tvbroadcast',
  recording: 'audiorecording podcast radiobroadcast',
});

const NUMBERS = /^(?:year|month|day|volume|issue|number|pages|lastPage|articleNumber|pageCount|pmid)$/;
const SAMPLED_ROWS = 200;
/** What a spreadsheet makes of pages such as 3-12, and of an ISBN. */
const SPOILED = /^(?:\d\d?[-. ]+[A-Z][a-z]{2}|[A-Z][a-z]{2}[- ]\d\d|\d[.,]\d+E\+\d+)$/;

interface Sheet {
  columns: Column[];
  program: Program | undefined;
  surnameFirst: boolean;
}

function kindOf(type: string, program: Program | undefined): Kind {
  // To Scopus, a letter is one to a journal's editor.
  if (program === 'Scopus' && type === 'Letter') return 'article';
  const [first = ''] = type.split(';');
  const known = (['endnote', 'bibtex', 'csl', 'ris'] as const).map((names) => kindOfType(first, names));
  return (
    kindNamed(first) ?? KINDS.get(headingKey(first)) ?? known.find((kind) => kind !== 'other') ?? 'other'
  );
}

/** A cell without what only keeps a spreadsheet from changing it: `'=x`, `="0123"`. */
function cellText(cell: string): string {
  const text = cell.trim().replace(/^="([^"]*)"$/, '$1');
  if (/^[-–—]$/.test(text)) return '';
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** Spreadsheets count days from the end of 1899. */
function serialDate(days: number): string {
  return new Date(Date.UTC(1899, 11, 30 + days)).toISOString().slice(0, 10);
}

/** Zotero keeps in `Extra` what it has no field for. Its CSV has all of that on one line. */
function addExtra(draft: Draft, extra: string): string {
  const slots = { 'Citation Key': 'key', PMID: 'pmid', PMCID: 'pmcid', DOI: 'doi', arXiv: 'arxiv' } as const;
  return extra.replace(
    /(?<=^|\s)(Citation Key|PMC?ID|DOI|arXiv): ?(\S+)/g,
    (_, label: keyof typeof slots, value: string) => {
      draft.add(slots[label], label, value);
      return '';
    },
  );
}

/** The cells of one row, on their way into its draft. */
class Entry {
  readonly draft: Draft;
  private readonly sheet: Sheet;
  private readonly cells: (Column & { text: string })[];

  constructor({ cells, line }: Row, sheet: Sheet) {
    this.sheet = sheet;
    this.cells = cells.flatMap((text, at) => (text ? { ...columnAt(sheet.columns, at), text } : []));
    this.draft = new Draft(line);
    // The columns of a person's own sheet are details like any that they type.
    this.draft.label = sheet.program === 'Refer Workbench' ? '' : (sheet.program ?? '');
    this.draft.kind = kindOf(this.textOf('kind'), sheet.program);
    const extra = sheet.program === 'Zotero' && this.cells.find(({ heading }) => heading === 'Extra');
    if (extra) extra.text = addExtra(this.draft, extra.text);
    this.draft.addPerson('author', person(this.textOf('givenName'), this.textOf('surname')));
    for (const cell of this.cells) this.add(cell, cell.text);
    if (!(sheet.program && this.textOf('kind')) && !this.textOf('title') && !this.textOf('doi'))
      this.warn(
        'untitled-row',
        'this row has no title, and may be a heading or a total rather than a reference',
      );
  }

  private textOf(meaning: Meaning): string {
    return this.cells.find((cell) => cell.meaning === meaning && !cell.isSpare)?.text ?? '';
  }

  private warn(code: string, message: string): void {
    this.draft.doubts.push(problem('warning', this.draft.line, code, message));
  }

  private addPeople(role: Role, text: string): void {
    const { people, isDoubtful } = peopleIn(text, this.sheet.program, this.sheet.surnameFirst);
    for (const name of people) this.draft.addPerson(role, name);
    const reading = `'${text.slice(0, 80)}' was read as ${plural(people.length, 'name')}`;
    if (isDoubtful)
      this.warn('comma-separated-names', `${reading}; put semicolons between people to be sure`);
  }

  private addDate(heading: string, text: string): void {
    const date = /^\d{5}$/.test(text) ? serialDate(Number(text)) : text;
    const [own, published] = [date, this.textOf('year')].map((each) => readDate(each).year);
    // Beside another year, it is when something else happened, such as reading the work.
    const isOther = own !== undefined && published !== undefined && own !== published;
    if (date !== text && !isOther)
      this.warn(
        'spoiled-cell',
        `${heading} is ${text}, which was read as a spreadsheet's number for ${date}`,
      );
    const isKept =
      isOther || (own === published && own !== undefined && !this.sheet.program && !readDate(date).isExact);
    addValue(this.draft, isKept ? undefined : 'date', heading, isKept ? text : date);
  }

  private add({ heading, meaning, isSpare }: Column, text: string): void {
    const { draft, sheet } = this;
    if (/^(?:pages|issue|isbn)$/.test(meaning ?? '') && SPOILED.test(text))
      this.warn(
        'spoiled-cell',
        `${heading} is '${text}', which a spreadsheet seems to have made of what was typed`,
      );
    switch (meaning) {
      case 'surname':
      case 'givenName':
        return;
      case 'author':
      case 'moreAuthors':
        if (!isSpare || !this.textOf('author')) this.addPeople('author', text);
        else if (headingKey(heading) !== 'author') draft.skip(heading, text);
        return;
      case 'editor':
      case 'translator':
        this.addPeople(meaning, text);
        return;
      case 'kind':
        if (!kindNamed(text) && (draft.kind === 'other' || sheet.program !== 'Zotero'))
          draft.skip(heading, text);
        return;
      case 'details':
        for (const { label, value } of readDetails(text.replaceAll('\\', '\\e'))) {
          const detail = detailNamed(label);
          if (detail && detail !== 'kind' && detail !== 'name') draft.add(detail, label, value);
          else draft.skip(label || (sheet.program ? '' : heading), value);
        }
        return;
      case 'file':
        for (const path of text.split(/; |\n/)) draft.add(meaning, heading, path);
        return;
      case 'annotation':
        draft.add(meaning, heading, fromHtml(text));
        return;
      case 'date':
        this.addDate(heading, text);
        return;
      default:
        // A column of numbers that has a gap comes out of many programs as `2019.0`.
        if (NUMBERS.test(meaning ?? ''))
          addValue(draft, meaning, heading, text.replace(/(?<=^\d+)[.,]0+$/, ''));
        else if (text !== '[No abstract available]') addValue(draft, meaning, heading, text);
    }
  }
}

/** The rows below the headings that have something in them. */
function* filledRows(source: Source, layout: Layout): Generator<Row> {
  const headings = headingKey(layout.headings.join(''));
  for (const row of rowsOf(source, layout)) {
    const cells = row.cells.map(cellText);
    // Where exports have been joined end to end, the headings come again.
    const isHeadings =
      cells[0]?.startsWith(layout.headings[0]?.charAt(0) ?? '') &&
      cells.length === layout.headings.length &&
      cells.every((cell) => cell.length < 80) &&
      headingKey(cells.join('')) === headings;
    if (row.line > layout.line && !isHeadings && !isBlank(cells)) yield { ...row, cells };
  }
}

function sheetOf(source: Source, layout: Layout): Sheet {
  const columns = columnsOf(layout.headings);
  const at = columns.findIndex(({ meaning }) => meaning === 'author');
  const authors: string[] = [];
  for (const { cells } of filledRows(source, layout))
    if (authors.push(cells[at] ?? '') === SAMPLED_ROWS) break;
  return { columns, program: programOf(layout.headings), surnameFirst: isSurnameFirst(authors) };
}

function* taggedEntries(source: Source, layout: Layout): Generator<Finding> {
  yield problem('note', layout.line, 'columns-read', "the headings were read as Web of Science's tags");
  for (const { cells, line } of filledRows(source, layout)) {
    const values = cells.map((text, at) => [layout.headings[at] || columnAt([], at).heading, text] as const);
    yield Object.assign(wosDraft(new Map(values), line), { label: 'Web of Science' });
  }
}

function* headedEntries(source: Source, layout: Layout): Generator<Finding> {
  const sheet = sheetOf(source, layout);
  const width = layout.headings.length;
  const used = new Set<number>();
  for (const row of filledRows(source, layout)) {
    const { cells, line, isMisquoted } = row;
    for (const [at, text] of cells.entries()) if (text) used.add(at);
    const strayQuote = 'a quote in this row does not end its cell, and was read as text';
    if (isMisquoted && layout.separator !== '\t') yield problem('warning', line, 'stray-quote', strayQuote);
    if (cells.slice(width).some(Boolean)) {
      const message = `this row has ${cells.length} cells under ${width} headings, so some may be in the wrong column`;
      yield problem('warning', line, 'long-row', message);
    }
    yield new Entry(row, sheet).draft;
  }
  const columns = [...used].sort((a, b) => a - b).map((at) => columnAt(sheet.columns, at));
  if (used.size > 0) yield problem('note', layout.line, 'columns-read', columnsText(columns));
}

export function* readSheet(source: Source): Generator<Finding> {
  const [first] = source.passages();
  const layout = layoutOf(first?.text ?? '');
  if (!layout) {
    const message = 'no row near the top has headings such as Author, Title and Year';
    yield problem('error', 1, 'no-headings', message);
    return;
  }
  const above = `${plural(layout.line - 1, 'line')} above the headings`;
  if (layout.line > 1) yield problem('note', 1, 'above-headings', `passed over ${above}`);
  yield* areTags(layout.headings) ? taggedEntries(source, layout) : headedEntries(source, layout);
}
