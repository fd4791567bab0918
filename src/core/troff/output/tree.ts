/** CSS properties by their names in the DOM, as React's `style` takes them. */
export type Css = Record<string, string>;

/** An element of HTML or MathML. A child that is a string is text, never markup. */
export interface Element {
  tag: string;
  attributes?: Record<string, string>;
  css?: Css;
  children: (Element | string)[];
}

/** A stretch of text in one style. The text is never markup. */
export interface Run {
  /** A line feed or a tab stands only in a block that keeps its lines. */
  text: string;
  italic?: boolean;
  bold?: boolean;
  mono?: boolean;
  smallCaps?: boolean;
  /** As a multiple of the normal size. */
  size?: number;
  shift?: 'super' | 'sub';
  /** Always an http or https address. */
  href?: string;
  /** The `id` of the footnote or list entry that this label stands for. */
  target?: string;
  /** It stands for the label of a citation that found nothing. */
  unresolved?: boolean;
  /** The `math` element of an equation, whose `text` says the same on one line. */
  math?: Element;
}

export const BLOCK_KINDS = [
  'paragraph',
  'title',
  'author',
  'institution',
  'abstract',
  'heading',
  'annotation',
  'footnote',
  'table',
  'equation',
  'picture',
  'notice',
] as const;

/** A `picture` is a placeholder. A `notice` is no part of the paper: it says what was cut or guessed there. */
export type BlockKind = (typeof BLOCK_KINDS)[number];

/** The text between two breaks. Widths count ens: half an em on a page, one column on a terminal. */
export interface Block {
  kind: BlockKind;
  runs: Run[];
  /** A label or bullet that hangs in the indent, before the first line; or an equation's number. */
  tag?: Run[];
  indent: number;
  /** Added to `indent` on the first line; negative where that line hangs out. */
  firstIndent: number;
  /** The blank lines above it, which may be a fraction. */
  spaceBefore: number;
  /** 2 for double spacing; absent for single. */
  lineSpacing?: number;
  align?: 'center' | 'right';
  /** Its lines and spaces stand as they are, unfilled. */
  keepsLines?: boolean;
  /** On paper, it is at the top of a new page. */
  startsPage?: boolean;
  /** Of a heading, from 1. */
  level?: number;
  /** Letters, digits and hyphens; what a label's `target` names. */
  id?: string;
  /** The distance between tab stops, where `.ta` has set one. */
  tabWidth?: number;
  /** What it shows in place of `runs`. */
  table?: Table;
  /** Of a picture: the text that describes it. */
  source?: string;
}

/** No line, a single one or a double one. */
export type Rule = 0 | 1 | 2;

export interface Cell {
  blocks: Block[];
  /** The first that it covers, from 0. */
  column: number;
  columnSpan: number;
  rowSpan: number;
  align: 'left' | 'center' | 'right';
  verticalAlign: 'top' | 'middle' | 'bottom' | 'baseline';
  /** Top, right, bottom and left. */
  borders: [Rule, Rule, Rule, Rule];
  /** A line across it, in place of text. */
  rule?: Rule;
  /** Its text is filled, where any other cell keeps to one line. */
  isFilled?: boolean;
  isIndented?: boolean;
  /** What lines a number up with its column, in digits' widths: the room for it, and the blank after it. */
  digits?: { before: number; after: number };
}

export interface Column {
  /** To the next column. */
  gap: number;
  /** The least that it takes. */
  width?: number;
  /** Its part of the table's width, in per cent. */
  share?: number;
}

export interface Table {
  columns: Column[];
  /** A cell that spans stands only in its first row and column. */
  rows: Cell[][];
  /** So many of the rows are its heading. */
  headRows: number;
  frame: Rule;
  isCentered: boolean;
  isExpanded: boolean;
}

/** Where the text stands on the page, in ens. */
export interface Measure {
  lineLength: number;
  pageOffset: number;
}

export const DEFAULT_MEASURE: Measure = { lineLength: 65, pageOffset: 0 };

export function textOfRuns(runs: readonly Run[]): string {
  return runs.reduce((text, run) => text + run.text, '');
}

/** The runs of a block, with those of its tag and of its table's cells. */
export function allRuns({ tag = [], runs, table }: Block): Run[] {
  return table ? table.rows.flat().flatMap(({ blocks }) => blocks.flatMap(allRuns)) : tag.concat(runs);
}
