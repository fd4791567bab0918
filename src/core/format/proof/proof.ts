import { type Diagnostic, diagnosticOf } from '../../diagnostic.ts';
import { styleMacros } from '../style-file.ts';
import { completed, type Style } from '../styles.ts';
import type { Block } from '../tree.ts';
import { TYPESETTER } from '../troff/device.ts';
import { createInterpreter } from '../troff/interpreter.ts';
import type { Machine, ReadFile } from '../troff/machine.ts';
import { packageFor } from './packages.ts';
import { PROOF_REQUESTS } from './requests.ts';

/** A paper as it will read. A label's `target` is `ref-N`, where N is its place in refer's `references`. */
export interface Proof {
  blocks: Block[];
  /** In the order in which they were made. */
  footnotes: Block[];
  diagnostics: Diagnostic[];
}

/** After so many runaway macros, the rest of a document is given up. */
const MOST_REFUSALS = 5;
const PROSE = /^(?!.*(?:[/=]|\.[a-z]{2,4}\b)).*?(?:\p{Lu}\p{Ll}{2}|\p{Ll}{2} \p{L})/su;

/** The words given to an unknown macro are kept if they hold a citation, or look like text and not a setting. */
function keepWords(machine: Machine, name: string, args: readonly string[]): void {
  const words = args.join(' ');
  const isKept = words.includes("\\X'label") || (/^[A-Z]/.test(name) && PROSE.test(words));
  machine.report('note', 'unknown-request', `the proof does not know .${name}`);
  if (isKept) machine.input.push('string', `\\&${words}\n`);
}

/** Runs a text, going on after each line that passes a limit. */
function runThrough(machine: Machine, text: string, file: string | undefined, refusals: Diagnostic[]): void {
  for (let isBegun = false; refusals.length < MOST_REFUSALS; isBegun = true) {
    try {
      if (isBegun) machine.resume();
      else machine.run(text, file);
      return;
    } catch (error) {
      refusals.push(diagnosticOf(error));
    }
  }
}

/**
 * The proof of refer's output, which should be made with the extras `{ links: true, style: styleCommands(style) }`.
 * `readFile` serves `.so`. What goes wrong is reported, and nothing is thrown.
 */
export function proof(output: string, style: Style, readFile?: ReadFile): Proof {
  const machine = createInterpreter(TYPESETTER, readFile);
  for (const [name, request] of Object.entries(PROOF_REQUESTS)) machine.names.set(name, request);
  machine.onUnknown = (name, args) => keepWords(machine, name, args);
  const refusals: Diagnostic[] = [];
  runThrough(machine, packageFor(output), undefined, refusals);
  for (const part of completed(style)) runThrough(machine, styleMacros(part), part.name, refusals);
  // A space in a mark would cut a macro's argument in two.
  runThrough(machine, output.replace(/(\\X'(?:label|reference)) (?=\d)/g, '$1-'), '-', refusals);
  const printed = machine.printer.take();
  return {
    blocks: printed.filter((block) => block.kind !== 'footnote'),
    footnotes: printed.filter((block) => block.kind === 'footnote'),
    diagnostics: [...refusals, ...machine.takeDiagnostics()],
  };
}
