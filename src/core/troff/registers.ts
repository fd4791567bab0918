import type { Machine } from './machine.ts';

export interface Register {
  readonly value: number;
  /** What `\n+` adds. */
  readonly step: number;
  /** Set by `.af`. */
  readonly format: string;
}

export const NEW_REGISTER: Register = { value: 0, step: 0, format: '1' };

const FONT_POSITIONS = ['', 'R', 'I', 'B', 'BI'];
const ROOM = 2 ** 30;

const BUILT_IN: Readonly<Record<string, (machine: Machine) => number | string>> = {
  '.$': ({ input }) => input.args().length - 1,
  '.g': () => 1,
  '.x': () => 1,
  '.y': () => 22,
  '.H': ({ device }) => (device.isTerminal ? device.en : 1),
  '.V': ({ device }) => (device.isTerminal ? device.line : 1),
  '.f': ({ printer }) => Math.max(FONT_POSITIONS.indexOf(printer.env.writer.font), 1),
  '.fn': ({ printer }) => printer.env.writer.font,
  '.s': ({ printer }) => printer.env.writer.size,
  '.ps': ({ printer, device }) => Math.round((printer.env.writer.size * device.inch) / 72),
  '.v': ({ device }) => device.line,
  '.i': ({ printer }) => printer.env.indent.now,
  '.l': ({ printer }) => printer.env.lineLength.now,
  '.o': ({ printer }) => printer.pageOffset.now,
  '.L': ({ printer }) => printer.env.lineSpacing,
  '.u': ({ printer }) => Number(printer.env.fills),
  '.p': ({ device }) => device.inch * 11,
  // With no pages, the next trap is always far away.
  '.t': () => ROOM,
  '.z': () => '',
  '%': () => 1,
  year: () => new Date().getFullYear(),
  yr: () => new Date().getFullYear() - 1900,
  mo: () => new Date().getMonth() + 1,
  dy: () => new Date().getDate(),
  dw: () => new Date().getDay() + 1,
};

/** The value of a register that troff itself keeps; undefined for any other name. */
export function builtInRegister(name: string, machine: Machine): string | undefined {
  return Object.hasOwn(BUILT_IN, name) ? String(BUILT_IN[name]?.(machine)) : undefined;
}
