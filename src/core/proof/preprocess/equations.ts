// Each equation, displayed or in a line, becomes a special character that prints its MathML.
import { unlessRefused } from '../../diagnostic.ts';
import { readEquation } from '../../troff/eqn/eqn.ts';
import { newSettings } from '../../troff/eqn/tokens.ts';
import type { ObjectStore } from '../../troff/formatter/objects.ts';
import type { ReadFile } from '../../troff/interpreter.ts';
import type { Line } from '../source.ts';
import { at, faultLine, isReference, noticeLine, verbatim, withBlocks } from './lines.ts';

const FENCES = { opens: /^\.EQ(?:\s|$)/, closes: /^\.EN(?:\s|$)/ };
const COPY = /^[ \t]*(?:copy|include)\s+"([^"\n]+)"/gm;
const ESCAPE = /\\["#].*|\\+[*nfgk]?(?:\(..|\[[^\]]{0,200}\]|.)|\\/sy;
/** An equation in a line is looked for over so many lines, so that one stray delimiter spoils little. */
const MOST_INLINE_LINES = 12;
const MOST_KNOWN = 50_000;

/** The index of the first delimiter that is neither part of an escape nor in a comment; -1 if there is none. */
function delimiterIn(text: string, delimiter: string): number {
  if (!text.includes(delimiter)) return -1;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === delimiter) return index;
    if (text[index] !== '\\') continue;
    ESCAPE.lastIndex = index;
    ESCAPE.test(text);
    index = ESCAPE.lastIndex - 1;
  }
  return -1;
}

export class Equations {
  private readonly objects: ObjectStore;
  private readonly readFile: ReadFile;
  private settings = newSettings();
  /** Stands for all the equations so far that had commands. */
  private history = '';
  /** The troff text of each equation that has no commands, by the history before it and its source. */
  private readonly known = new Map<string, string>();

  constructor(objects: ObjectStore, readFile: ReadFile) {
    this.objects = objects;
    this.readFile = readFile;
  }

  /** Forgets the definitions and delimiters, for a paper that is read from its start. */
  reset(): void {
    [this.settings, this.history] = [newSettings(), ''];
    if (this.known.size > MOST_KNOWN) this.known.clear();
  }

  run(lines: readonly Line[]): Line[] {
    return withBlocks(
      lines,
      FENCES,
      (body, opening) => this.displayed(body, opening),
      (text) => (this.settings.isDelimiting ? this.inline(text) : text),
    );
  }

  /** The troff text that prints an equation. A fault's notice is added to `made`. */
  private troffOf(source: string, isDisplayed: boolean, line: Line, made: Line[]): string {
    const key = `${this.history} ${isDisplayed} ${source}`;
    const known = this.known.get(key);
    if (known !== undefined) return known;
    try {
      const { run, hasCommands } = readEquation(source, this.settings, isDisplayed);
      const text = run ? `\\[${this.objects.nameOf(run)}]` : '';
      if (hasCommands) this.history = this.objects.nameOf({ text: key });
      else this.known.set(key, text);
      return text;
    } catch (error) {
      made.push(faultLine(line, 'equation', error));
      // Its commands may have run before the fault.
      this.history = this.objects.nameOf({ text: key });
      return verbatim(source.replace(/\s+/g, ' '));
    }
  }

  private displayed(body: Line[], opening: Line): Line[] {
    const isForTroff = (line: Line): boolean => isReference(line) || line.text.startsWith('.\\"');
    const made: Line[] = [];
    const written = body.flatMap((line) => (isForTroff(line) ? [] : line.text)).join('\n');
    const source = written.replace(COPY, (_, file: string) => {
      const included = unlessRefused(() => this.readFile(file));
      if (included === undefined)
        made.push(noticeLine(opening, 'unreadable-include', `cannot include ${file}`));
      return included?.replace(/^\.E[QN]\b.*/gm, '') ?? '';
    });
    const text = this.troffOf(source, true, opening, made);
    return [...made, ...(text ? [at(opening, text)] : []), ...body.filter(isForTroff)];
  }

  /** An equation may go on over several lines, which then become one. */
  private inline(lines: readonly Line[]): Line[] {
    const [open = '', close = ''] = this.settings.delimiters;
    const made: Line[] = [];
    for (let next = 0; next < lines.length; ) {
      const first = lines[next++] as Line;
      let done = '';
      let rest = first.text;
      for (let start = delimiterIn(rest, open); start >= 0; start = delimiterIn(rest, open)) {
        let [text, end] = [rest, next];
        const goesOn = (): boolean => end - next < MOST_INLINE_LINES && /^[^.']/.test(lines[end]?.text ?? '');
        while (!text.includes(close, start + 1) && goesOn()) text += `\n${lines[end++]?.text}`;
        const stop = text.indexOf(close, start + 1);
        if (stop < 0) {
          made.push(
            noticeLine(
              first,
              'bad-equation',
              `an equation that starts with ${open} has no ${close} to end it`,
            ),
          );
          break;
        }
        done +=
          text.slice(0, start) + (this.troffOf(text.slice(start + 1, stop), false, first, made) || '\\&');
        [rest, next] = [text.slice(stop + 1), end];
      }
      made.push(done === '' ? first : at(first, done + rest));
    }
    return made;
  }
}
