import { copyEnvironment, type Length } from '../formatter/environment.ts';
import type { Interpreter, Request } from '../interpreter.ts';
import { readNumber, type Unit } from '../numbers.ts';
import { takingExpression, takingLine, takingWords } from './operands.ts';

const ADJUSTMENTS: Readonly<Record<string, number>> = { l: 0, b: 1, n: 1, c: 3, r: 5 };
const FIELD_EDGE = '\u2009';
const FIELD_PADDING = '\u2002';

function changed(troff: Interpreter, text: string, { now, before }: Length, unit: Unit = 'm'): Length {
  return { now: Math.max(0, troff.number(text, unit, now) ?? before), before: now };
}

type Act = (troff: Interpreter, text: string) => void;

function breaking(act: Act): Act {
  return (troff, text) => {
    if (troff.mayBreak) troff.formatter.break();
    act(troff, text);
    if (troff.mayBreak) troff.beginPage();
  };
}

/** A request that breaks the line, and has no operand. */
function breakingWith(act: Act): Request {
  return takingLine('run', breaking(act));
}

function fill(fills: boolean): Request {
  return breakingWith(({ formatter }) => {
    formatter.env.fills = fills;
  });
}

function align(side: 'center' | 'right'): Request {
  return takingExpression(
    breaking((troff, count) => {
      const lines = troff.number(count, 'u') ?? 1;
      troff.formatter.env.aligned = lines > 0 ? { align: side, lines } : undefined;
    }),
  );
}

function underline(troff: Interpreter, count: string): void {
  const { env } = troff.formatter;
  const lines = troff.number(count, 'u') ?? 1;
  const font = env.underlined?.font ?? env.writer.font;
  env.underlined = lines > 0 ? { font, lines } : undefined;
  env.writer.setFont(lines > 0 ? 'I' : font);
}

function setTrap(troff: Interpreter): void {
  const [count = '', macro] = troff.reader.words();
  const lines = troff.number(count, 'u') ?? 0;
  troff.formatter.env.trap = macro && lines > 0 ? { macro, lines } : undefined;
}

const translate = takingLine('run', ({ formatter }, line) => {
  const { translations } = formatter;
  formatter.translations = new Map();
  const characters = [...formatter.charactersOf(line.replace(/^[ \t]+/, ''))];
  for (let at = 0; at < characters.length; at += 2) {
    const [from = '', to = '\u00a0'] = characters.slice(at, at + 2);
    if (from === to) translations.delete(from);
    else if (from !== ' ') translations.set(from, to === '\u200b' ? '' : to === ' ' ? '\u00a0' : to);
  }
  formatter.translations = translations;
});

function adjust({ formatter: { env } }: Interpreter, [mode = '']: readonly string[]): void {
  env.adjustment = /^[0-5]$/.test(mode)
    ? Number(mode) | 1
    : (ADJUSTMENTS[mode.charAt(0)] ?? env.adjustment | 1);
}

/** A title's three parts on one line. A running head is left out. */
function title({ reader, formatter, input }: Interpreter): void {
  reader.skipSpaces();
  const delimiter = reader.character();
  const { depth } = input;
  const parts = [0, 1, 2].map(() => reader.delimited(delimiter, depth).replaceAll('%', '1'));
  reader.line();
  if (input.isInPageTrap) return;
  const runs = formatter.runsOf(parts.filter(Boolean).join('\u2003\u2003'));
  for (const run of runs) run.text = run.text.replaceAll('\u200b', '');
  const align = parts[0] ? undefined : parts[1] ? 'center' : 'right';
  formatter.place({ kind: 'paragraph', runs, indent: 0, firstIndent: 0, spaceBefore: 0, align });
}

/** A field's delimiter prints nothing, and its padding is a space. */
function setField({ reader, formatter: { translations } }: Interpreter): void {
  const [delimiter, padding] = reader.words().join('');
  for (const [from, to] of translations)
    if (to === FIELD_EDGE || to === FIELD_PADDING) translations.delete(from);
  if (delimiter) translations.set(delimiter, FIELD_EDGE);
  if (padding) translations.set(padding, FIELD_PADDING);
}

function nameFont({ reader, formatter: { fonts } }: Interpreter): void {
  const [name = '', font, file] = reader.words();
  if (font) fonts.set(name === '0' ? font : name, file ?? font);
  else fonts.delete(name);
}

/** The requests that shape the text. */
export const LAYOUT: Readonly<Record<string, Request>> = {
  br: breakingWith(() => {}),
  brp: breakingWith(() => {}),
  bp: breakingWith(({ formatter, mayBreak }) => {
    formatter.env.startsPage ||= mayBreak;
  }),
  vs: takingExpression((troff, text) => {
    const { env } = troff.formatter;
    env.verticalSpacing = changed(troff, text, env.verticalSpacing, 'p');
  }),
  sp: takingExpression((troff, text) => {
    const { line } = troff.device;
    const distance = troff.number(text, 'v') ?? line;
    if (troff.mayBreak || !troff.formatter.env.block)
      troff.formatter.space(text.startsWith('|') ? 1 : distance / line);
    if (troff.mayBreak) troff.beginPage();
  }),
  fi: fill(true),
  nf: fill(false),
  ce: align('center'),
  rj: align('right'),
  in: takingExpression(
    breaking((troff, text) => {
      const { env } = troff.formatter;
      env.indent = changed(troff, text, env.indent);
      env.temporaryIndent = undefined;
    }),
  ),
  ti: takingExpression(
    breaking((troff, text) => {
      const { env } = troff.formatter;
      env.temporaryIndent = troff.number(text, 'm', env.indent.now);
    }),
  ),
  ll: takingExpression((troff, text) => {
    const { env } = troff.formatter;
    env.lineLength = changed(troff, text, env.lineLength);
  }),
  po: takingExpression((troff, text) => {
    troff.formatter.pageOffset = changed(troff, text, troff.formatter.pageOffset);
  }),
  ls: takingExpression((troff, text) => {
    troff.formatter.env.lineSpacing = Math.max(1, troff.number(text, 'u') ?? 1);
  }),
  ss({ reader, formatter }) {
    formatter.env.hasSentenceSpace = reader.words()[1] !== '0';
  },
  ft: takingWords(({ formatter }, [font = '']) => formatter.env.writer.setFont(font)),
  ps: takingWords(({ formatter }, [size = '']) => formatter.env.writer.setSize(size)),
  fam: ({ reader, formatter }) => formatter.env.writer.setFamily(reader.words()[0] ?? ''),
  fp: nameFont,
  ftr: nameFont,
  ad: takingWords(adjust),
  na: takingLine('run', ({ formatter }) => {
    formatter.env.adjustment &= ~1;
  }),
  ta: takingWords(({ formatter, device }, stops) => {
    formatter.env.tabStop = readNumber(stops.find((stop) => stop !== 'T') ?? '', 'm', device)?.value ?? 0;
  }),
  fc: setField,
  tl: title,
  blm(troff) {
    troff.traps = { ...troff.traps, blankLine: troff.reader.words()[0] };
  },
  evc({ reader, formatter }) {
    const other = formatter.environments.get(reader.words()[0] ?? '');
    if (other)
      Object.assign(formatter.env, copyEnvironment(other), {
        space: 0,
        startsPage: false,
        aligned: undefined,
        trap: undefined,
      });
  },
  ul: takingExpression(underline),
  cu: takingExpression(underline),
  it: setTrap,
  itc: setTrap,
  tr: translate,
  trin: translate,
  trnt: translate,
  ev: takingWords(({ formatter }, [name = '']) => formatter.switchTo(name)),
};
