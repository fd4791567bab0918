// roffbib under a CSL style: the entries that the engine has formatted, laid out as text, HTML or roff.

import type { Diagnostic } from '../../diagnostic.ts';
import type { Formatted, FormattedList, Report } from '../../roffbib/bibliography.ts';
import type { FormatOptions } from '../../roffbib/source.ts';
import { plural } from '../../text/plural.ts';
import { plainText, spansOf } from '../../text/spans.ts';
import { TERMINAL } from '../../troff/device.ts';
import { readNumber } from '../../troff/numbers.ts';
import { htmlPage, toHtml } from '../../troff/output/html.ts';
import { withLinks } from '../../troff/output/links.ts';
import { toText } from '../../troff/output/text.ts';
import { type Block, DEFAULT_MEASURE, type Measure, textOfRuns } from '../../troff/output/tree.ts';
import macros from '../macros/csl.tmac?raw';
import page from '../macros/page.tmac?raw';
import { PortableRoff } from '../portable.ts';
import { type Entry, entryOf, type Marked, widestTag } from './marked.ts';
import { entryRoff, listOpening, roffOf, textLine } from './roff.ts';
import { type CslStyle, layoutOf } from './style.ts';

/** In ens, as in csl.tmac. */
const [HANG, INDENT, DEEPEST_TAG] = [5, 3, 16];

function ensOf(expression: string | undefined): number | undefined {
  const units = (text: string): number => readNumber(text, 'u', TERMINAL)?.value ?? 0;
  return expression === undefined ? undefined : Math.round(units(expression) / units('1n'));
}

export class CslBibliography implements FormattedList {
  readonly opening: Formatted;
  readonly measure: Measure;
  private readonly entries: Entry[];
  private readonly options: FormatOptions;
  private readonly hangs: boolean;
  private readonly tagWidth: number;

  /** `texts` are what `formatList` made of `recordCount` records. */
  constructor(texts: readonly Marked[], recordCount: number, style: CslStyle, options: FormatOptions) {
    const { heading, registers = {} } = options;
    const { hangs, hasBibliography } = layoutOf(style);
    this.entries = texts.map(entryOf).filter((entry) => entry.length > 0);
    this.options = options;
    this.hangs = hangs;
    this.tagWidth = Math.min(textOfRuns(widestTag(this.entries)).length + 2, DEEPEST_TAG);
    this.measure = {
      lineLength: ensOf(registers.L) ?? DEFAULT_MEASURE.lineLength,
      pageOffset: ensOf(registers.O) ?? DEFAULT_MEASURE.pageOffset,
    };
    const diagnostics: Diagnostic[] = [];
    if (!hasBibliography) {
      const message = `${style.name} has no bibliography, so each work is shown as it is first cited`;
      diagnostics.push({ severity: 'note', code: 'no-bibliography', message });
    }
    if (this.count < recordCount) {
      const message = `${style.name} prints nothing for ${plural(recordCount - this.count, 'record')}`;
      diagnostics.push({ severity: 'warning', code: 'nothing-printed', message });
    }
    const runs = spansOf(heading ?? '').map(({ text, italic }) => ({ text, italic, bold: true }));
    const title: Block = {
      kind: 'heading',
      runs,
      indent: 0,
      firstIndent: 0,
      spaceBefore: 0,
      align: 'center',
    };
    this.opening = { blocks: heading ? [title] : [], diagnostics };
  }

  get count(): number {
    return this.entries.length;
  }

  private get isDoubleSpaced(): boolean {
    return Number(this.options.registers?.V) > 0;
  }

  entry(index: number): Formatted {
    const entry = this.entries[index] ?? [];
    const hang = entry[0]?.tag ? this.tagWidth : this.hangs ? HANG : 0;
    const blocks = entry.map(({ tag, runs, isIndented }, at): Block => {
      const depth = tag ? this.tagWidth : hang;
      return {
        kind: 'paragraph',
        runs: withLinks(runs),
        indent: depth + (isIndented ? INDENT : 0),
        firstIndent: (tag || at === 0) && depth > 0 ? -depth : 0,
        spaceBefore: Number(at === 0 && (index > 0 || this.opening.blocks.length > 0)),
        ...(tag && { tag }),
        ...(this.isDoubleSpaced && { lineSpacing: 2 }),
      };
    });
    return { blocks, diagnostics: [] };
  }

  private *drawn(
    report: Report,
    draw: (blocks: readonly Block[], measure: Measure) => string,
  ): Generator<string> {
    this.opening.diagnostics.forEach(report);
    yield draw(this.opening.blocks, this.measure);
    for (let index = 0; index < this.count; index++) yield draw(this.entry(index).blocks, this.measure);
  }

  text(report: Report): Generator<string> {
    return this.drawn(report, toText);
  }

  htmlFragment(report: Report): Generator<string> {
    return this.drawn(report, toHtml);
  }

  html(report: Report): Generator<string> {
    return htmlPage(
      plainText(this.options.heading || 'Bibliography'),
      this.htmlFragment(report),
      this.measure,
    );
  }

  *roff(report: Report): Generator<string> {
    const { firstPage, registers = {} } = this.options;
    const portable = new PortableRoff();
    const [title] = this.opening.blocks;
    this.opening.diagnostics.forEach(report);
    yield `.nr ref-alone 1\n.nr L ${this.measure.lineLength / 10}i\n`;
    if (registers.O !== undefined) yield `.po ${this.measure.pageOffset / 10}i\n`;
    if (firstPage !== undefined) yield `.pn ${firstPage}\n`;
    yield macros + page;
    if (title) yield portable.rewrite(`.ce\n${textLine(roffOf(title.runs))}\n`);
    if (this.isDoubleSpaced) yield '.ls 2\n';
    yield portable.rewrite(listOpening(this.entries, this.hangs));
    for (const entry of this.entries) yield portable.rewrite(entryRoff(entry));
  }
}
