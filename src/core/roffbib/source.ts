import type { Diagnostic } from '../diagnostic.ts';
import { spellingOf } from '../refer/references/respell.ts';
import { defaultSettings, type Settings } from '../refer/settings.ts';
import { styleSettings, tentativeLabelOf, writeUnlabelled } from '../refer/single-record.ts';
import paragraphs from '../styles/macros/paragraphs.tmac?raw';
import { styleCommands, styleMacros, withIncludes } from '../styles/style-file.ts';
import { completed, type Style } from '../styles/styles.ts';
import { definitionsIn } from '../text/strings.ts';
import type { ReadFile } from '../troff/interpreter.ts';
import { prepareRecord, type StyleHabits } from './prepare.ts';
import { YearSuffixes } from './year-suffixes.ts';

/** The clean texts of records, in order. An array will do; so will a view that decodes on demand. */
export interface RecordList {
  readonly length: number;
  at(index: number): string | undefined;
}

/** roffbib's flags. */
export interface FormatOptions {
  /** -H: troff text. */
  heading?: string;
  /** False is -x. */
  annotations?: boolean;
  /** -r: numeric expressions by register name, such as `{ N: '1', L: '6i' }`. */
  registers?: Readonly<Record<string, string>>;
  /** -n: the number of the first page, which only roff has. */
  firstPage?: number;
  /** For a style's `.so` lines. */
  readFile?: ReadFile;
}

/** A stretch of roff, and the file whose lines it keeps, if any. */
interface Part {
  text: string;
  file?: string;
}

/** One record's strings and its call of `][`, and apart from them its annotation, which may be empty. */
interface Entry {
  kind: 'entry';
  index: number;
  roff: string;
  annotation: string;
}

/** A list is its opening, an entry for each record, and its closing. */
export type Passage =
  | { kind: 'opening'; preamble: Part[]; roff: string; diagnostics: Diagnostic[] }
  | Entry
  | { kind: 'closing'; roff: string };

const ALONE = { serial: 1, shared: false };

/** Text that cannot run on past the line of its request. */
function asArgument(troff: string): string {
  return troff.replace(/\s+/g, ' ').replace(/\\$/, '');
}

/** The roff of a bibliography: what groff is given, and what the interpreter runs. */
export class BibliographySource {
  readonly records: RecordList;
  /** About the style's commands. */
  readonly diagnostics: Diagnostic[];
  private readonly styles: Style[];
  /** The macros are no copy of a built-in style, and were written for `refer -B` or for -ms. */
  private readonly isForeign: boolean;
  private readonly options: FormatOptions;
  private readonly settings: Settings;
  private readonly habits: StyleHabits;
  private readonly yearSuffixes: YearSuffixes | undefined;

  constructor(records: RecordList, style: Style, options: FormatOptions) {
    const whole = withIncludes(style, options.readFile);
    // Berkeley's roffbib runs `refer -a1 -B`, and users' macro files expect no less.
    const base: Settings = { ...defaultSettings(), reverse: [['A', 1]] };
    const { settings, diagnostics } = styleSettings(styleCommands(whole), base);
    const annotation = settings.annotation ?? { field: 'X', macro: 'AP' };
    this.records = records;
    this.options = options;
    this.diagnostics = diagnostics;
    this.styles = completed(style, whole.text);
    this.isForeign = this.styles.length === 1 && !/^\.de ref-paragraph\b/m.test(whole.text);
    const definitions = definitionsIn([...this.styles.map(({ text }) => text), whole.text]);
    this.settings = { ...settings, annotation, definitions };
    if (options.annotations === false) {
      this.settings = {
        ...this.settings,
        annotation: undefined,
        discard: settings.discard + annotation.field,
      };
    }
    this.habits = {
      ...spellingOf(whole.text),
      abbreviated: settings.abbreviate,
      rewords: /^\. *ref-read-date$/m.test(whole.text),
      discarded: this.settings.discard.replaceAll(this.settings.annotation?.field ?? '', ''),
    };
    // With no labels in a text to tell apart, only works by the same people need a letter.
    const labelOf = (record: string): string => tentativeLabelOf(record, this.settings);
    this.yearSuffixes =
      settings.dateLabel && new YearSuffixes(records.length, (at) => this.recordAt(at), labelOf);
  }

  private recordAt(index: number): string {
    return prepareRecord(this.records.at(index) ?? '', this.habits);
  }

  /** All that comes before the list opens. */
  private preamble(inlined: boolean): Part[] {
    const { registers = {}, heading, firstPage, readFile } = this.options;
    const settings = Object.entries(registers).map(
      ([name, value]) => `.nr ${asArgument(`${name} ${value}`)}\n`,
    );
    if (firstPage !== undefined) settings.push(`.pn ${firstPage}\n`);
    const styles = this.styles.map((style) => (inlined ? withIncludes(style, readFile) : style));
    return [
      { text: settings.join('') },
      ...styles.map((style) => ({ text: styleMacros(style), file: style.name })),
      { text: this.isForeign ? paragraphs : '' },
      { text: heading ? `.ds TL "${asArgument(heading)}\n` : '' },
    ].filter(({ text }) => text !== '');
  }

  /** With `inlined`, it needs no other file. `refer -B` calls nothing to open a list, so foreign macros get only a heading. */
  opening(inlined = false): Passage {
    const roff = this.isForeign ? '.ref-list-heading\n' : '.]<\n';
    return { kind: 'opening', preamble: this.preamble(inlined), roff, diagnostics: this.diagnostics };
  }

  *passages(inlined = false): Generator<Passage> {
    yield this.opening(inlined);
    for (let index = 0; index < this.records.length; index++) yield this.entry(index);
    yield { kind: 'closing', roff: this.isForeign ? '' : '.]>\n' };
  }

  entry(index: number): Entry {
    const { record, standing } = this.yearSuffixes?.at(index) ?? {
      record: this.recordAt(index),
      standing: ALONE,
    };
    const roff = writeUnlabelled(record, standing, this.settings);
    const end = roff.indexOf('\n', roff.indexOf('\n.][ ') + 1) + 1;
    return { kind: 'entry', index, roff: roff.slice(0, end), annotation: roff.slice(end) };
  }
}
