// What pic, tbl and eqn do before troff: each block of theirs becomes lines that the interpreter can run.
import { diagnosticOf, unlessRefused } from '../diagnostic.ts';
import type { EqnSettings } from '../troff/eqn/tokens.ts';
import type { ObjectStore } from '../troff/formatter/objects.ts';
import type { ReadFile } from '../troff/interpreter.ts';
import type { Block } from '../troff/output/tree.ts';
import type { Line } from './source.ts';

const PICTURES = new Map([
  ['PS', { ends: /^\.P[EF](?:\s|$)/, label: 'Picture' }],
  ['G1', { ends: /^\.G2(?:\s|$)/, label: 'Graph' }],
  ['GS', { ends: /^\.G[EF](?:\s|$)/, label: 'Picture' }],
  ['cstart', { ends: /^\.cend(?:\s|$)/, label: 'Chemical diagram' }],
]);
/** What refer writes where a citation has a footnote. */
const REFERENCE = /^\.(?:\][-[]|(?:ds|as|nr) \[|proof-anchor )/;
const MARK = /\\X'label[^']{0,20}'/g;
/** An equation in a line is looked for over so many lines, so that one stray delimiter spoils little. */
const MOST_INLINE_LINES = 12;

/** A placeholder. `source` is what unfolds from it. */
export function pictureBlock(label: string, source?: string): Block {
  return { kind: 'picture', runs: [{ text: label }], indent: 0, firstIndent: 0, spaceBefore: 1, source };
}

/** Whether pic's or grap's input draws anything, and does not only define things. */
function draws(source: string): boolean {
  let rest = source.replace(/^[.'].*|#.*/gm, '');
  for (let pass = 0; pass < 20; pass++) rest = rest.replace(/\{[^{}]*\}/g, '%%');
  rest = rest.replace(/\bdefine\s+\w+\s*(\S).{0,5000}?\1/gs, '');
  return rest
    .split(/[\n;]/)
    .some((statement) => !/^\s*(?:$|\w+\s*:?=|copy\s+"[^"]*"\s*$|(?:undef|reset)\b)/.test(statement));
}

function at(line: Line, text: string): Line {
  return { ...line, text };
}

function noticeOf(line: Line, what: string, error: unknown): Line {
  const { code, message } = diagnosticOf(error);
  return at(
    line,
    `.proof-notice ${code} this ${what} is shown as it is written, because ${message.replaceAll('\\', '\\e')}`,
  );
}

/** troff text that prints a text as it is written. */
function verbatim(text: string): string {
  return `\\f[CR]${text.replace(MARK, '').replaceAll('\\', '\\e')}\\fP`;
}

/** The index after a request's line, and those that a backslash joins to it. */
function afterRequest(lines: readonly Line[], from: number): number {
  let end = from + 1;
  while (lines[end - 1]?.text.endsWith('\\') && end < lines.length) end++;
  return end;
}

/** Replaces what stands between each line that `opens` a block and the next that `closes` it. */
function withBlocks(
  lines: readonly Line[],
  closer: (text: string) => RegExp | undefined,
  replace: (body: Line[], opening: Line) => Line[],
  between: (index: number, made: Line[]) => number = (index, made) =>
    made.push(lines[index] as Line) && index + 1,
): Line[] {
  const made: Line[] = [];
  const unclosed = new Set<RegExp>();
  for (let index = 0; index < lines.length; ) {
    const opening = lines[index] as Line;
    const closes = opening.text[0] === '.' ? closer(opening.text) : undefined;
    const start = closes ? afterRequest(lines, index) : index;
    let end = start;
    if (closes && !unclosed.has(closes))
      while (end < lines.length && !closes.test((lines[end] as Line).text)) end++;
    if (closes && (end === lines.length || unclosed.has(closes))) {
      unclosed.add(closes);
      made.push(
        at(
          opening,
          `.proof-notice unended-block this ${opening.text.slice(0, 3)} has no line to end it, so what follows is shown as text`,
        ),
      );
      index++;
    } else if (closes) {
      for (const line of [...lines.slice(index, start), ...replace(lines.slice(start, end), opening)])
        made.push(line);
      made.push(lines[end] as Line);
      index = end + 1;
    } else index = between(index, made);
  }
  return made;
}

export class Preprocessors {
  private readonly objects: ObjectStore;
  private readonly readFile: ReadFile;
  private tbl: typeof import('../troff/tbl/tbl.ts') | undefined;
  private eqn: typeof import('../troff/eqn/eqn.ts') | undefined;
  private settings: EqnSettings | undefined;
  /** Stands for all the equations so far that had commands. */
  private history = '';
  /** The troff text of each equation that has no commands, by the history before it and its source. */
  private readonly equations = new Map<string, string>();
  private readonly tables = new Map<string, { text: string; at: number }[]>();

  constructor(objects: ObjectStore, readFile: ReadFile) {
    this.objects = objects;
    this.readFile = readFile;
  }

  /** Loads tbl and eqn, if lines that call these macros may need them. */
  async load(calls: ReadonlySet<string>): Promise<void> {
    if (calls.has('TS') || calls.has('so')) this.tbl ??= await import('../troff/tbl/tbl.ts');
    if (calls.has('EQ') || calls.has('so')) this.eqn ??= await import('../troff/eqn/eqn.ts');
  }

  /** With `isIncluded`, the lines are part of the paper that was given last, and have its equations' settings. */
  run(lines: readonly Line[], isIncluded = false): readonly Line[] {
    if (!isIncluded) [this.settings, this.history] = [this.eqn?.newSettings(), ''];
    const pictureOf = (text: string) => PICTURES.get(/^\.(PS|G1|GS|cstart)(?:\s|$)/.exec(text)?.[1] ?? '');
    const whole = lines.flatMap((line) =>
      /^\.PS\s*</.test(line.text) ? at(line, `.proof-figure ${line.text.replace(/^.*?<\s*/, '')}`) : line,
    );
    const drawn = withBlocks(
      whole,
      (text) => pictureOf(text)?.ends,
      (body, opening) => this.picture(body, opening, pictureOf(opening.text)?.label ?? ''),
    );
    const tabled = this.tbl
      ? withBlocks(
          drawn,
          (text) => (/^\.TS(?:\s|$)/.test(text) ? ENDS_TABLE : undefined),
          (body, opening) => this.table(body, opening),
        )
      : drawn;
    if (!this.settings) return tabled;
    return withBlocks(
      tabled,
      (text) => (/^\.EQ(?:\s|$)/.test(text) ? ENDS_EQUATION : undefined),
      (body, opening) => this.displayed(body, opening),
      (index, made) => this.inline(tabled, index, made),
    );
  }

  private picture(body: Line[], opening: Line, label: string): Line[] {
    const references = body.filter(({ text }) => REFERENCE.test(text));
    const source = body
      .flatMap(({ text }) => (REFERENCE.test(text) ? [] : text.replace(MARK, '')))
      .join('\n');
    if (!draws(source)) return references;
    return [at(opening, `\\[${this.objects.nameOf(pictureBlock(label, source))}]`), ...references];
  }

  private table(body: Line[], opening: Line): Line[] {
    const texts = body.map(({ text }) => text);
    const key = texts.join('\n');
    try {
      const made = this.tables.get(key) ?? this.tableLines(texts);
      if (this.tables.size > 1000) this.tables.clear();
      this.tables.set(key, made);
      return made.map((line) => at(body[line.at] ?? opening, line.text));
    } catch (error) {
      const shown = body.map((line) =>
        REFERENCE.test(line.text) ? [line] : [at(line, verbatim(line.text)), at(line, '.br')],
      );
      return [noticeOf(opening, 'table', error), ...shown.flat()];
    }
  }

  private tableLines(texts: string[]): { text: string; at: number }[] {
    const { table, contents } = (this.tbl as NonNullable<typeof this.tbl>).readTable(texts);
    const name = this.objects.nameOf({
      kind: 'table',
      runs: [],
      indent: 0,
      firstIndent: 0,
      spaceBefore: 0,
      table,
    });
    const lines = contents.flatMap((content) => {
      if ('text' in content) return content;
      const { row, index, font = '', size = '', macro, lines } = content;
      const at = lines[0]?.at ?? -1;
      const isFilled = table.rows[row]?.[index]?.isFilled;
      return [
        { text: `.proof-cell ${row} ${index} "${font}" "${size}"`, at },
        ...(macro ? [{ text: `.${macro}`, at }] : []),
        ...(isFilled ? lines : lines.map((line) => ({ text: `\\&${line.text}`, at }))),
        { text: '.proof-end-cell', at },
      ];
    });
    return [{ text: `.proof-table ${name}`, at: -1 }, ...lines, { text: '.proof-end-table', at: -1 }];
  }

  /** The troff text that prints an equation. A fault's notice is added to `made`. */
  private equation(source: string, isDisplayed: boolean, line: Line, made: Line[]): string {
    const key = `${this.history} ${isDisplayed} ${source}`;
    const known = this.equations.get(key);
    if (known !== undefined || !this.eqn || !this.settings) return known ?? '';
    if (this.equations.size > 50_000) this.equations.clear();
    // Until it is known to have no commands, it is taken to have some.
    const { history } = this;
    this.history = this.objects.nameOf({ text: key });
    try {
      const { run, hasCommands } = this.eqn.readEquation(source, this.settings, isDisplayed);
      const text = run ? `\\[${this.objects.nameOf(run)}]` : '';
      if (hasCommands) return text;
      this.history = history;
      this.equations.set(key, text);
      return text;
    } catch (error) {
      made.push(noticeOf(line, 'equation', error));
      return verbatim(source.replace(/\s+/g, ' '));
    }
  }

  private displayed(body: Line[], opening: Line): Line[] {
    const isRequest = ({ text }: Line): boolean => REFERENCE.test(text) || text.startsWith('.\\"');
    const source = body.flatMap((line) => (isRequest(line) ? [] : line.text)).join('\n');
    const made: Line[] = [];
    const whole = source.replace(/^[ \t]*(?:copy|include)\s+"([^"\n]+)"/gm, (_, file: string) => {
      const included = unlessRefused(() => this.readFile(file));
      if (included === undefined)
        made.push(at(opening, `.proof-notice unreadable-include cannot include ${file}`));
      return included?.replace(/^\.E[QN]\b.*/gm, '') ?? '';
    });
    const text = this.equation(whole, true, opening, made);
    return [...made, ...(text ? [at(opening, text)] : []), ...body.filter(isRequest)];
  }

  /** Adds a line, with its equations replaced, and gives the index of the next. An equation may take more lines. */
  private inline(lines: readonly Line[], index: number, made: Line[]): number {
    const first = lines[index] as Line;
    const [open = '', close = ''] = this.settings?.isDelimiting ? this.settings.delimiters : '';
    let [rest, done, next] = [first.text, '', index + 1];
    for (let start = open ? delimiterIn(rest, open) : -1; start >= 0; start = delimiterIn(rest, open)) {
      let [text, end] = [rest, next];
      while (
        !text.includes(close, start + 1) &&
        end - index < MOST_INLINE_LINES &&
        /^[^.']/.test(lines[end]?.text ?? '')
      ) {
        text += `\n${lines[end++]?.text}`;
      }
      const stop = text.indexOf(close, start + 1);
      if (stop < 0) {
        made.push(
          at(
            first,
            `.proof-notice bad-equation an equation that starts with ${open} has no ${close} to end it`,
          ),
        );
        break;
      }
      done +=
        text.slice(0, start) + (this.equation(text.slice(start + 1, stop), false, first, made) || '\\&');
      [rest, next] = [text.slice(stop + 1), end];
    }
    made.push(done === '' ? first : at(first, done + rest));
    return next;
  }
}

const ENDS_TABLE = /^\.TE(?:\s|$)/;
const ENDS_EQUATION = /^\.EN(?:\s|$)/;

/** The index of a delimiter that is neither part of an escape nor in a comment. */
function delimiterIn(text: string, delimiter: string): number {
  if (!text.includes(delimiter)) return -1;
  for (const { 0: found, index } of text.matchAll(/\\["#].*|\\+[*nfgk]?(?:\(..|\[[^\]]{0,200}\]|.)|./gs)) {
    if (found === delimiter) return index;
  }
  return -1;
}
