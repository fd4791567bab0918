import { groupEnd } from './braces.ts';
import { ACCENTS, SYMBOLS } from './vocabulary.ts';

export interface Macro {
  parameters: number;
  body: string;
}

const DEFINITION =
  /\\(?:(?:new|renew|provide)command\*?[\s{]*\\([a-zA-Z]+)[\s}]*(?:\[(\d)\]\s*)?|def\s*\\([a-zA-Z]+)((?:#\d)*)\s*)\{/g;

/** The macros that a `@preamble` defines, but for those whose meaning is known anyway. */
export function* macrosIn(preamble: string): Generator<[string, Macro]> {
  const pattern = new RegExp(DEFINITION);
  for (let found = pattern.exec(preamble); found; found = pattern.exec(preamble)) {
    const [, latexName, count, plainName = '', plainParameters = ''] = found;
    const name = latexName ?? plainName;
    const end = groupEnd(preamble, pattern.lastIndex - 1);
    const body = preamble.slice(pattern.lastIndex, end);
    pattern.lastIndex = end;
    if (SYMBOLS.has(name) || ACCENTS.has(name) || name === 'url') continue;
    yield [name, { parameters: count ? Number(count) : plainParameters.length / 2, body }];
  }
}

/** The inverse of `macrosIn`. It gives way to any other definition. */
export function macroDefinition(name: string, { parameters, body }: Macro): string {
  return `\\providecommand{\\${name}}${parameters ? `[${parameters}]` : ''}{${body.replace(/\s+/g, ' ')}}`;
}
