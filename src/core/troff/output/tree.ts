/** A stretch of text in one style. The text is never markup. */
export interface Run {
  /** A line feed or a tab stands only in a block that keeps its lines. */
  text: string;
  italic?: boolean;
  bold?: boolean;
  mono?: boolean;
  /** As a multiple of the normal size. */
  size?: number;
  shift?: 'super' | 'sub';
  /** Always an http or https address. */
  href?: string;
  /** The `id` of the footnote or list entry that this label stands for. */
  target?: string;
  /** It stands for the label of a citation that found nothing. */
  unresolved?: boolean;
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
] as const;

/** A `table`, `equation` or `picture` holds its source text. */
export type BlockKind = (typeof BLOCK_KINDS)[number];

/** The text between two breaks. Widths count ens: half an em on a page, one column on a terminal. */
export interface Block {
  kind: BlockKind;
  runs: Run[];
  /** A label or bullet that hangs in the indent, before the first line. */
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
  /** Of a heading, from 1. */
  level?: number;
  /** Letters, digits and hyphens; what a label's `target` names. */
  id?: string;
}

/** Where the text stands on the page, in ens. */
export interface Measure {
  lineLength: number;
  pageOffset: number;
}

export const DEFAULT_MEASURE: Measure = { lineLength: 65, pageOffset: 0 };

export function textOfRuns(runs: readonly Run[]): string {
  return runs.map((run) => run.text).join('');
}
