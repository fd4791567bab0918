// What the proof does where it cannot follow a paper's macros. Each guess is reported.
import { Macro } from '../troff/input/macro.ts';
import type { Interpreter, Request } from '../troff/interpreter.ts';
import { DEFINITIONS } from '../troff/requests/definitions.ts';

const MACRO_NAME = /^[A-Z][A-Z\d_]*$/;
const CAPTION = /^(?!\p{Ll}+ |.*(?:[/=]|\.[a-z]{2,4}\b)).*?(?:\p{Lu}\p{Ll}{2}|\p{Ll}{2} \p{L}|\\X'label)/su;
/** After so many runaway macros, none of the paper's own is run any more. */
const MOST_RUNAWAYS = 5;

/**
 * groff drops a line that calls an unknown macro, and so does the proof. But where some of the paper's macros are
 * missing, a name in capitals may be one of them, and its words are kept if they look like text and not a setting.
 */
export function passOver(troff: Interpreter, name: string, args: readonly string[]): void {
  // Old papers write a comment as a row of dots.
  if (name.startsWith('.')) return;
  const words = args.join(' ');
  if (troff.registers.get('proof-guesses')?.value && MACRO_NAME.test(name) && CAPTION.test(words)) {
    troff.report(
      'warning',
      'guessed-macro',
      `the proof does not know .${name}, and shows its words as plain text`,
    );
    troff.input.push('string', `\\&${words}\n`);
  } else if (/\p{L}/u.test(words)) {
    troff.report(
      'warning',
      'unknown-request',
      `the proof does not know .${name}, and leaves out the words after it`,
    );
  } else troff.report('note', 'unknown-request', `the proof does not know .${name}`);
}

const showWords: Request = ({ reader, input }) => {
  const words = reader.arguments().join(' ');
  reader.line('copy');
  if (words !== '') input.push('string', `\\&${words}\n`);
};

const skipBlock: Request = ({ reader }) => void reader.block();

const skipDefinition: Request = (troff) => {
  troff.names.set(troff.reader.name(), showWords);
  DEFINITIONS.ig?.(troff);
};

/**
 * Sees to it that a line which passed a limit does not do so again, and says how. `loaded` has the package's macros,
 * and none of the paper's.
 */
export function recover(troff: Interpreter, line: string, loaded: Interpreter): string {
  const { names, registers } = troff;
  const count = (registers.get('proof-runaways')?.value ?? 0) + 1;
  troff.setRegister('proof-runaways', { value: count });
  const name = /^[.'][ \t]*([^\s\\]+)/.exec(line)?.[1] ?? '';
  if (count < MOST_RUNAWAYS) {
    if (!troff.macro(name)) return 'The line is left out.';
    names.set(name, showWords);
    troff.input.push('string', `${line}\n`);
    return `From here on, .${name} only shows its words.`;
  }
  for (const [own, macro] of names) {
    if (typeof macro === 'function' || !/\n|\\\*/.test(macro.text)) continue;
    names.set(own, loaded.names.get(own) ?? (macro.text.includes('\n') ? showWords : new Macro('')));
  }
  if (names.get(name) === showWords) troff.input.push('string', `${line}\n`);
  for (const request of ['de', 'de1', 'am', 'am1']) names.set(request, skipDefinition);
  for (const request of ['while', 'as', 'so', 'di', 'da']) names.set(request, skipBlock);
  return "The rest is shown as plain prose, without the paper's own macros.";
}
