import type { Length } from '../formatter/environment.ts';
import type { Interpreter, Request } from '../interpreter.ts';
import type { Unit } from '../numbers.ts';
import { textOfRuns } from '../output/tree.ts';

const MOST_LINE_SPACING = 4;

function argument(troff: Interpreter, unit: Unit, base?: number): number | undefined {
  const value = troff.number(troff.reader.expression(), unit, base);
  troff.reader.line();
  return value;
}

function changed(troff: Interpreter, { now, before }: Length): Length {
  return { now: Math.max(0, argument(troff, 'm', now) ?? before), before: now };
}

function breaking(request: Request): Request {
  return (troff) => {
    troff.formatter.break();
    request(troff);
  };
}

function fill(fills: boolean): Request {
  return breaking(({ reader, formatter }) => {
    reader.line();
    formatter.env.fills = fills;
  });
}

function align(side: 'center' | 'right'): Request {
  return breaking((troff) => {
    const lines = argument(troff, 'u') ?? 1;
    troff.formatter.env.aligned = lines > 0 ? { align: side, lines } : undefined;
  });
}

function underline(troff: Interpreter): void {
  const { env } = troff.formatter;
  const lines = argument(troff, 'u') ?? 1;
  const font = env.underlined?.font ?? env.writer.font;
  env.underlined = lines > 0 ? { font, lines } : undefined;
  env.writer.setFont(lines > 0 ? 'I' : font);
}

function setTrap(troff: Interpreter): void {
  const [count = '', macro] = troff.reader.words();
  const lines = troff.number(count, 'u') ?? 0;
  troff.formatter.env.trap = macro && lines > 0 ? { macro, lines } : undefined;
}

function translate({ reader, formatter }: Interpreter): void {
  const { translations } = formatter;
  reader.skipSpaces();
  const line = reader.line();
  formatter.translations = new Map();
  const characters = [...textOfRuns(formatter.runsOf(line))];
  for (let at = 0; at < characters.length; at += 2) {
    const [from = '', to = '\u00a0'] = characters.slice(at, at + 2);
    if (from === to) translations.delete(from);
    else if (from !== ' ') translations.set(from, to === '\u200b' ? '' : to === ' ' ? '\u00a0' : to);
  }
  formatter.translations = translations;
}

/** The requests that shape the text. */
export const LAYOUT: Readonly<Record<string, Request>> = {
  br: breaking(({ reader }) => reader.line()),
  bp: breaking(({ reader }) => reader.line()),
  sp(troff) {
    const { line } = troff.device;
    const isToPlace = troff.reader.skipSpaces() === '|';
    const distance = argument(troff, 'v') ?? line;
    troff.formatter.space(isToPlace ? 1 : distance / line);
  },
  fi: fill(true),
  nf: fill(false),
  ce: align('center'),
  rj: align('right'),
  in: breaking((troff) => {
    const { env } = troff.formatter;
    env.indent = changed(troff, env.indent);
    env.temporaryIndent = undefined;
  }),
  ti: breaking((troff) => {
    const { env } = troff.formatter;
    env.temporaryIndent = argument(troff, 'm', env.indent.now);
  }),
  ll(troff) {
    const { env } = troff.formatter;
    env.lineLength = changed(troff, env.lineLength);
  },
  po(troff) {
    troff.formatter.pageOffset = changed(troff, troff.formatter.pageOffset);
  },
  ls(troff) {
    troff.formatter.env.lineSpacing = Math.min(MOST_LINE_SPACING, argument(troff, 'u') ?? 1);
  },
  ss({ reader, formatter }) {
    formatter.env.hasSentenceSpace = reader.words()[1] !== '0';
  },
  ft: ({ reader, formatter }) => formatter.env.writer.setFont(reader.words()[0] ?? ''),
  ps: ({ reader, formatter }) => formatter.env.writer.setSize(reader.words()[0] ?? ''),
  ul: underline,
  cu: underline,
  it: setTrap,
  itc: setTrap,
  tr: translate,
  ev: ({ reader, formatter }) => formatter.switchTo(reader.words()[0] ?? ''),
};
