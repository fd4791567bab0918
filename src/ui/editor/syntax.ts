import { splitCommands } from '../../library/page/documents.ts';
import { readEscape } from '../../library/page/text.ts';

/** How a line is read: by troff, or by refer as keywords, fields or commands. */
export type Mode = 'roff' | 'keywords' | 'fields' | 'commands';

export type TokenKind = 'request' | 'comment' | 'escape' | 'fence' | 'keyword' | 'field' | 'command';

/** Offsets count UTF-16 units from the start of the line. */
export type Token = readonly [kind: TokenKind, from: number, to: number];

const REQUEST = /^[.'][ \t]*[^\s\\]*/;
const FIELD = /^%%?\S?/;

/** The mode that holds after a line. */
export function modeAfter(line: string, mode: Mode): Mode {
  if (mode === 'commands') return /^\.R2(?: |$)/.test(line) ? 'roff' : mode;
  if (mode !== 'roff') return line.startsWith('.]') ? 'roff' : line.startsWith('%') ? 'fields' : mode;
  if (line.startsWith('.[')) return 'keywords';
  return /^\.R1(?: |$)/.test(line) ? 'commands' : mode;
}

function escapesOf(line: string, from: number): Token[] {
  const tokens: Token[] = [];
  for (let at = line.indexOf('\\', from); at >= 0; ) {
    if (/["#]/.test(line.charAt(at + 1))) return [...tokens, ['comment', at, line.length]];
    const end = Math.min(readEscape(line, at).end, line.length);
    tokens.push(['escape', at, end]);
    at = line.indexOf('\\', end);
  }
  return tokens;
}

function headed(kind: TokenKind, length: number, line: string): Token[] {
  return length > 0 ? [[kind, 0, length], ...escapesOf(line, length)] : escapesOf(line, 0);
}

function commandsOf(line: string): Token[] {
  const commands = [...splitCommands(line)];
  const names = commands.map(([{ from, to }]): Token => ['command', from, to]);
  const comment = line.indexOf('#', commands.at(-1)?.at(-1)?.to ?? 0);
  return comment < 0 ? names : [...names, ['comment', comment, line.length]];
}

/** What to colour in a line, in order. `mode` is the one that holds before it. */
export function tokensOf(line: string, mode: Mode): Token[] {
  const next = modeAfter(line, mode);
  if ((mode === 'roff') !== (next === 'roff')) return headed('fence', line[1] === 'R' ? 3 : 2, line);
  if (next === 'commands') return commandsOf(line);
  if (next === 'keywords') return line === '' ? [] : [['keyword', 0, line.length]];
  if (next === 'fields') return headed('field', FIELD.exec(line)?.[0].length ?? 0, line);
  if (/^[.'][ \t]*\\["#]/.test(line)) return [['comment', 0, line.length]];
  return headed('request', REQUEST.exec(line)?.[0].length ?? 0, line);
}
