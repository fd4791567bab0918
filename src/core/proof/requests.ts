// What the proof's macros and preprocessors need, and troff lacks.
import { unlessRefused } from '../diagnostic.ts';
import { LIMITS } from '../limits.ts';
import { plainText } from '../text/spans.ts';
import { copyEnvironment } from '../troff/formatter/environment.ts';
import type { Diversion } from '../troff/formatter/formatter.ts';
import { tooDeep } from '../troff/input/stack.ts';
import type { Interpreter, Request } from '../troff/interpreter.ts';
import { isWebAddress } from '../troff/output/links.ts';
import { BLOCK_KINDS, type Block, type Table } from '../troff/output/tree.ts';
import { DEFINITIONS } from '../troff/requests/definitions.ts';
import { packageNamed } from './needs.ts';
import { extraMacros } from './packages.ts';
import { pictureBlock } from './preprocess/pictures.ts';

/** What each open diversion of the proof's own collects: a footnote, a cell, or what stands between a table's rows. */
const purposes = new WeakMap<Diversion, 'note' | 'cell' | Table>();

function collect(
  { formatter }: Interpreter,
  purpose: 'note' | 'cell' | Table,
  end: (blocks: Block[]) => void,
): void {
  if (formatter.diversions.length >= LIMITS.nesting) throw tooDeep();
  const diversion = formatter.divert('', (items) => end(items.filter((item) => typeof item !== 'string')));
  purposes.set(diversion, purpose);
}

function endCollecting(isWanted: (purpose: unknown) => boolean): Request {
  return ({ reader, formatter }) => {
    reader.line();
    const diversion = formatter.diversions.findLast((open) => isWanted(purposes.get(open)));
    if (diversion) formatter.endDiversion(diversion);
  };
}

/** A table has an environment of its own, which starts with the text's font. */
function beginTable(troff: Interpreter): void {
  const { reader, formatter } = troff;
  const layout = structuredClone(formatter.objects.get(reader.words()[0] ?? ''));
  if (!layout || !('runs' in layout) || !layout.table) return;
  troff.input.budget.output.spend(layout.table.rows.length * layout.table.columns.length * 20);
  formatter.place(layout);
  const outer = copyEnvironment(formatter.env);
  const name = `proof-table${formatter.diversions.length}`;
  formatter.switchTo(name);
  const flush = {
    indent: { now: 0, before: 0 },
    adjustment: 1,
    lineSpacing: 1,
    aligned: undefined,
    trap: undefined,
  };
  Object.assign(formatter.env, outer, flush, { kind: 'paragraph', level: undefined });
  collect(troff, layout.table, (strays) => {
    if (formatter.environmentNames.at(-1) === name) formatter.switchTo('');
    formatter.environments.delete(name);
    for (const block of strays) formatter.place(block);
  });
}

/** `.proof-cell ROW INDEX FONT SIZE` */
function beginCell(troff: Interpreter): void {
  const { reader, formatter } = troff;
  const [row, index, font, size] = reader.arguments();
  reader.line();
  const table = formatter.diversions
    .map((open) => purposes.get(open))
    .findLast((purpose) => typeof purpose === 'object');
  const cell = table?.rows[Number(row)]?.[Number(index)];
  if (!cell) return;
  const { env } = formatter;
  const { writer, indent } = env;
  const before = writer.copy();
  if (font) writer.setFont(font);
  if (size) writer.setSize(size);
  formatter.break();
  env.fills = cell.isFilled === true;
  collect(troff, 'cell', (blocks) => {
    if (blocks[0]) blocks[0].spaceBefore = 0;
    cell.blocks = blocks;
    // As in tbl, a change of font that is not undone goes on into the next cell.
    if (font) writer.setFont(before.font);
    if (size) writer.size = before.size;
    Object.assign(env, { indent, adjustment: 1, aligned: undefined });
  });
}

/** A file that the paper needs is missing, so any macro that is not known may be one that prints its words. */
function include(troff: Interpreter): void {
  const { depth } = troff.input;
  DEFINITIONS.so?.(troff);
  if (troff.input.depth <= depth) troff.setRegister('proof-guesses', { value: 1 });
}

/** Loads a macro file: the project's own, or else what stands in for groff's. */
function loadMacros(troff: Interpreter, file: string): void {
  const name = file.replace(/^tmac\.|\.tmac$/, '');
  const text = unlessRefused(() => troff.readFile?.(file)) ?? (packageNamed(name) ? '' : extraMacros(name));
  if (text !== undefined) troff.input.push('file', `${text}\n`.replace(/^\n$|(?<=\n)\n$/, ''));
  else {
    troff.setRegister('proof-guesses', { value: 1 });
    troff.report(
      'warning',
      'unreadable-include',
      `the macro file ${file} is not among the files, so its macros are guessed at`,
    );
  }
}

export const PROOF_REQUESTS: Readonly<Record<string, Request>> = {
  /** `.proof-kind KIND LEVEL` is for the blocks that follow. Their sizes are taken against `proof-normal-size`. */
  'proof-kind'({ reader, formatter: { env }, registers }) {
    const [kind, level] = reader.words();
    env.kind = BLOCK_KINDS.find((known) => known === kind && known !== 'notice') ?? 'paragraph';
    env.level = kind === 'heading' ? Math.min(5, Math.max(1, Number(level) || 1)) : undefined;
    env.writer.normalSize = Math.max(1, registers.get('proof-normal-size')?.value ?? 10);
  },
  /** Breaks, and leaves at least so many blank lines. */
  'proof-space'(troff) {
    const { reader, formatter } = troff;
    formatter.space(Math.max(0, (Number(reader.words()[0]) || 0) - formatter.env.space));
    troff.beginPage();
  },
  /** Names the next block. The rest of its line is run as a line. */
  'proof-anchor'({ reader, formatter }) {
    const name = reader.word();
    reader.skipSpaces();
    reader.skip('\n');
    if (/^\w+$/.test(name)) formatter.anchors.push(`ref-${name}`);
  },
  /** The text that follows links to a web address, or with no argument to none. */
  'proof-link'({ reader, formatter }) {
    const address = plainText(reader.line().trim());
    formatter.env.writer.href = isWebAddress(address) ? address : '';
  },
  'proof-figure'({ reader, formatter }) {
    formatter.place(pictureBlock(`Picture: ${plainText(reader.line().trim())}`));
    formatter.space(1);
  },
  'proof-notice': (troff) =>
    troff.report('warning', troff.reader.word(), plainText(troff.reader.line().trim())),
  'proof-note'(troff) {
    troff.reader.line();
    collect(troff, 'note', (blocks) => {
      for (const block of blocks) troff.formatter.blocks.push(Object.assign(block, { kind: 'footnote' }));
    });
  },
  'proof-end-note': endCollecting((purpose) => purpose === 'note'),
  'proof-table': beginTable,
  'proof-cell': beginCell,
  'proof-end-cell': endCollecting((purpose) => purpose === 'cell'),
  'proof-end-table': endCollecting((purpose) => typeof purpose === 'object'),

  so: include,
  nx: include,
  INCLUDE: include,
  mso: (troff) => loadMacros(troff, troff.reader.words()[0] ?? ''),
  /** There are no pages, so only the trap at the top of the first one springs. */
  wh(troff) {
    const [place = '', macro] = troff.reader.words();
    if (macro) troff.setRegister('proof-has-traps', { value: 1 });
    if (/^0[a-z]?$/.test(place)) troff.traps = { ...troff.traps, firstPage: macro };
  },
  em(troff) {
    troff.traps = { ...troff.traps, end: troff.reader.words()[0] };
  },
};
