import type { Device } from './device.ts';
import type { Formatter } from './formatter/formatter.ts';
import type { InputStack } from './input/stack.ts';

export interface Register {
  readonly value: number;
  /** What `\n+` adds. */
  readonly step: number;
  /** Set by `.af`. */
  readonly format: string;
}

export const NEW_REGISTER: Register = { value: 0, step: 0, format: '1' };

/** What troff's own registers report on. */
export interface RegisterState {
  readonly device: Device;
  readonly input: InputStack;
  readonly formatter: Formatter;
  readonly traps: { readonly firstPage?: string };
}

const FONT_POSITIONS = ['', 'R', 'I', 'B', 'BI'];
const ROOM = 2 ** 27;

const REPORTS: Readonly<Record<string, (state: RegisterState) => number | string>> = {
  '.$': ({ input }) => input.args().length - 1,
  '.br': ({ input }) => Number(input.isCalled),
  '.g': () => 1,
  '.x': () => 1,
  '.y': () => 22,
  '.H': ({ device }) => (device.isTerminal ? device.en : 1),
  '.V': ({ device }) => (device.isTerminal ? device.line : 1),
  '.f': ({ formatter }) => Math.max(FONT_POSITIONS.indexOf(formatter.env.writer.font), 1),
  '.fn': ({ formatter }) => formatter.env.writer.font,
  '.s': ({ formatter }) => formatter.env.writer.size,
  '.ps': ({ formatter, device }) => Math.round((formatter.env.writer.size * device.inch) / 72),
  '.v': ({ formatter }) => formatter.env.verticalSpacing.now,
  '.i': ({ formatter }) => formatter.env.indent.now,
  '.l': ({ formatter }) => formatter.env.lineLength.now,
  '.o': ({ formatter }) => formatter.pageOffset.now,
  '.L': ({ formatter }) => formatter.env.lineSpacing,
  '.u': ({ formatter }) => Number(formatter.env.fills),
  '.p': ({ device }) => device.inch * 11,
  // With no pages, the next trap is always far away.
  '.t': () => ROOM,
  '.z': ({ formatter }) => formatter.diversions.findLast(({ name }) => name !== '')?.name ?? '',
  '.ev': ({ formatter }) => formatter.environmentNames.at(-1) ?? '0',
  '.j': ({ formatter }) => formatter.env.adjustment,
  '.fam': ({ formatter }) => formatter.env.writer.family,
  '.sty': ({ formatter }) => formatter.env.writer.font,
  '.ce': ({ formatter }) => formatter.env.aligned?.lines ?? 0,
  '.int': ({ formatter }) => Number(formatter.env.isContinued),
  '.ss': () => 12,
  '.sss': () => 12,
  '.Y': () => 4,
  '.T': () => 1,
  hours: () => new Date().getHours(),
  minutes: () => new Date().getMinutes(),
  '%': () => 1,
  // Macros tell by this whether the first page has begun.
  nl: ({ traps, device }) => (traps.firstPage ? -1 : device.inch * 2),
  year: () => new Date().getFullYear(),
  yr: () => new Date().getFullYear() - 1900,
  mo: () => new Date().getMonth() + 1,
  dy: () => new Date().getDate(),
  dw: () => new Date().getDay() + 1,
};

const BUILT_IN = new Map(Object.entries(REPORTS));

/** The value of a register that troff itself keeps; undefined for any other name. */
export function builtInRegister(name: string, state: RegisterState): number | string | undefined {
  return BUILT_IN.get(name)?.(state);
}
