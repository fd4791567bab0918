// A paper as one list of lines: refer's output, with the files that it includes put in their places.
import { unlessRefused } from '../diagnostic.ts';
import { LIMITS } from '../limits.ts';
import type { ReadFile } from '../troff/interpreter.ts';

/** A line of troff, and where it was written. */
export interface Line {
  text: string;
  file: string;
  line: number;
}

export interface Source {
  lines: Line[];
  /** The names of the requests and macros that it calls, but for those that it defines. */
  calls: Set<string>;
  /** The files that were put in place of a `.so` line. */
  included: string[];
}

/** In UTF-16 units. */
const LONGEST_SOURCE = 1_000_000;
const CUT = '.proof-notice proof-cut the proof ends here: it covers the first million characters of a paper';
const CONTROL = /^[.'][ \t]*([^\s\\]+)[ \t]*([^\s\\]*)(\\(?!"))?/;

/** A line whose escapes start with another character, as the interpreter needs it. */
function withBackslashes(text: string, escapeCharacter: string): string {
  return escapeCharacter === '\\'
    ? text
    : text.replaceAll('\\', `${escapeCharacter}e`).replaceAll(escapeCharacter, '\\');
}

export function readSource(roff: string, readFile?: ReadFile): Source {
  const source: Source = { lines: [], calls: new Set(), included: [] };
  const defined = new Set<string>();
  const open: string[] = [];
  let size = 0;
  let escapeCharacter = '\\';

  /** A file that cannot be had, or includes itself, is left for the interpreter to report. */
  function include(name: string): boolean {
    if (open.includes(name) || open.length >= LIMITS.includes) return false;
    const text = unlessRefused(() => readFile?.(name));
    if (text === undefined) return false;
    // An empty file costs something too, or a few could include each other without end.
    size += 100;
    open.push(name);
    read(text, name);
    open.pop();
    return true;
  }

  function read(whole: string, name: string): void {
    let [file, line, isInBody] = [name, 0, false];
    const texts = whole.slice(0, LONGEST_SOURCE + 1).split('\n');
    if (texts.at(-1) === '') texts.pop();
    for (const written of texts) {
      const text = withBackslashes(written, escapeCharacter);
      line++;
      size += text.length + 1;
      if (size > LONGEST_SOURCE) return;
      const found = text[0] === '.' || text[0] === "'" ? CONTROL.exec(text) : null;
      if (!found) {
        source.lines.push({ text, file, line });
        continue;
      }
      const [, request = '', argument = '', isComputed] = found;
      if (request === 'lf' && /^\d{1,9}$/.test(argument)) {
        line = Number(argument) - 1;
        file = text.slice(found[0].length).trim() || file;
        continue;
      }
      if (/^(?:m?so|INCLUDE)$/.test(request) && !isInBody && !isComputed && include(argument)) {
        if (request === 'so') source.included.push(argument);
        continue;
      }
      if ((request === 'ec' || request === 'ESC_CHAR') && !isInBody) {
        escapeCharacter = argument.length === 1 ? argument : '\\';
        source.lines.push({ text: '.ec', file, line });
        continue;
      }
      source.calls.add(request);
      if (/^(?:de1?|als)$/.test(request)) defined.add(argument);
      if (/^(?:de1?|am1?|ig|\.)$/.test(request)) isInBody = request !== '.';
      source.lines.push({ text, file, line });
    }
  }

  read(roff, '-');
  const last = source.lines.at(-1) ?? { file: '-', line: 1 };
  if (size > LONGEST_SOURCE) source.lines.push({ ...last, text: CUT });
  // The preprocessors find their blocks whatever those macros do.
  for (const name of defined) if (!/^(?:TS|EQ|PS|G1|GS|cstart)$/.test(name)) source.calls.delete(name);
  return source;
}
