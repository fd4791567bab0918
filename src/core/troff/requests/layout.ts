import type { Length } from '../environment.ts';
import type { Machine, Request } from '../machine.ts';
import type { Unit } from '../numbers.ts';
import { textOfRuns } from '../output/tree.ts';

const MOST_LINE_SPACING = 4;

function argument(machine: Machine, unit: Unit, base?: number): number | undefined {
  const value = machine.number(machine.reader.expression(), unit, base);
  machine.reader.line();
  return value;
}

function changed(machine: Machine, { now, before }: Length): Length {
  return { now: Math.max(0, argument(machine, 'm', now) ?? before), before: now };
}

function breaking(request: Request): Request {
  return (machine) => {
    machine.printer.break();
    request(machine);
  };
}

function fill(fills: boolean): Request {
  return breaking(({ reader, printer }) => {
    reader.line();
    printer.env.fills = fills;
  });
}

function align(side: 'center' | 'right'): Request {
  return breaking((machine) => {
    const lines = argument(machine, 'u') ?? 1;
    machine.printer.env.aligned = lines > 0 ? { align: side, lines } : undefined;
  });
}

function underline(machine: Machine): void {
  const { env } = machine.printer;
  const lines = argument(machine, 'u') ?? 1;
  const font = env.underlined?.font ?? env.writer.font;
  env.underlined = lines > 0 ? { font, lines } : undefined;
  env.writer.setFont(lines > 0 ? 'I' : font);
}

function setTrap(machine: Machine): void {
  const [count = '', macro] = machine.reader.words();
  const lines = machine.number(count, 'u') ?? 0;
  machine.printer.env.trap = macro && lines > 0 ? { macro, lines } : undefined;
}

function translate({ reader, printer }: Machine): void {
  const { translations } = printer;
  reader.skipSpaces();
  const line = reader.line();
  printer.translations = new Map();
  const characters = [...textOfRuns(printer.runsOf(line))];
  for (let at = 0; at < characters.length; at += 2) {
    const [from = '', to = '\u00a0'] = characters.slice(at, at + 2);
    if (from === to) translations.delete(from);
    else if (from !== ' ') translations.set(from, to === '\u200b' ? '' : to === ' ' ? '\u00a0' : to);
  }
  printer.translations = translations;
}

/** The requests that shape the text. */
export const LAYOUT: Readonly<Record<string, Request>> = {
  br: breaking(({ reader }) => reader.line()),
  bp: breaking(({ reader }) => reader.line()),
  sp(machine) {
    const { line } = machine.device;
    const isToPlace = machine.reader.skipSpaces() === '|';
    const distance = argument(machine, 'v') ?? line;
    machine.printer.space(isToPlace ? 1 : distance / line);
  },
  fi: fill(true),
  nf: fill(false),
  ce: align('center'),
  rj: align('right'),
  in: breaking((machine) => {
    const { env } = machine.printer;
    env.indent = changed(machine, env.indent);
    env.temporaryIndent = undefined;
  }),
  ti: breaking((machine) => {
    const { env } = machine.printer;
    env.temporaryIndent = argument(machine, 'm', env.indent.now);
  }),
  ll(machine) {
    const { env } = machine.printer;
    env.lineLength = changed(machine, env.lineLength);
  },
  po(machine) {
    machine.printer.pageOffset = changed(machine, machine.printer.pageOffset);
  },
  ls(machine) {
    machine.printer.env.lineSpacing = Math.min(MOST_LINE_SPACING, argument(machine, 'u') ?? 1);
  },
  ss({ reader, printer }) {
    printer.env.hasSentenceSpace = reader.words()[1] !== '0';
  },
  ft: ({ reader, printer }) => printer.env.writer.setFont(reader.words()[0] ?? ''),
  ps: ({ reader, printer }) => printer.env.writer.setSize(reader.words()[0] ?? ''),
  ul: underline,
  cu: underline,
  it: setTrap,
  itc: setTrap,
  tr: translate,
  ev: ({ reader, printer }) => printer.switchTo(reader.words()[0] ?? ''),
};

/** Requests about pages, traps, hyphenation and the like, which mean nothing without a typesetter. */
export const TYPESETTING: readonly string[] =
  `ad na nh hy hc hw hla hlm hym hys hpf hpfa hpfcode hcode cflags lg kern tkf cs bd fp fam ftr fspecial special sty
  uf fzoom vs pvs ne ns rs mk rt sv os pl pn lt tl pc wh ch dt em blm lsm vpt nm nn mc ta tc lc
  fc linetabs fl warn cp color defcolor gcolor fcolor evc shc spreadwarn mso`.split(/\s+/);
