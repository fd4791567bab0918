import { type Diagnostic, diagnosticOf } from '../diagnostic.ts';
import type { Result } from '../refer/job.ts';
import { styleMacros } from '../styles/style-file.ts';
import { completed, type Style } from '../styles/styles.ts';
import { TYPESETTER } from '../troff/device.ts';
import type { Interpreter, ReadFile } from '../troff/interpreter.ts';
import type { Block } from '../troff/output/tree.ts';
import { createInterpreter } from '../troff/requests/requests.ts';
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
const REFER_MACROS = [']-', '][', ']<', ']>'];
const MACRO_NAME = /^[A-Z][A-Z\d_]*$/;
const CAPTION = /^(?!\p{Ll}|.*(?:[/=]|\.[a-z]{2,4}\b)).*?(?:\p{Lu}\p{Ll}{2}|\p{Ll}{2} \p{L}|\\X'label)/su;

/**
 * A name in capitals may be a macro that groff has and the proof lacks, so its words are kept if they look like
 * text and not a setting. Any other line is one that groff drops, such as a sentence that starts with a stop.
 */
function keepWords(troff: Interpreter, name: string, args: readonly string[]): void {
  // Old papers write a comment as a row of dots.
  if (name.startsWith('.')) return;
  const words = args.join(' ');
  troff.report('note', 'unknown-request', `the proof does not know .${name}`);
  if (MACRO_NAME.test(name) && CAPTION.test(words)) troff.input.push('string', `\\&${words}\n`);
}

/** refer's output, made with `links`, with `??` for the label of each citation that found nothing. */
export function withUnresolvedMarked({ output, citations }: Result): string {
  const unresolved = new Set(
    citations.filter(({ status }) => status === 'unresolved').map(({ reference }) => reference),
  );
  return output.replace(/\\X'label (\d+)'.*?(?=\\X'label')/g, (label, id: string) =>
    unresolved.has(Number(id)) ? "\\X'label-unresolved'??" : label,
  );
}

/** refer's output with its marks in the forms that the proof acts on. No line moves. */
function adapted(output: string): string {
  const marked = output
    // A space in a mark would cut a macro's argument in two.
    .replace(/\\X'label (?=\d)/g, "\\X'label-")
    .replace(/^\.ds (\[\S "?)\\X'reference (\d+)'/gm, '.proof-anchor $2 .ds $1');
  // A document's own reference macros are obeyed, unless they are built on the insides of groff's.
  return marked.includes('ref*') ? marked.replace(/^\.(?=\][-[<>])/gm, '.proof') : marked;
}

/** Points each label at its block. The label of a citation that found nothing links nowhere. */
function resolveTargets(blocks: readonly Block[], ids: ReadonlyMap<string, string>): void {
  for (const run of blocks.flatMap(({ tag = [], runs }) => tag.concat(runs))) {
    if (run.target === 'ref-unresolved') run.unresolved = true;
    const id = run.target && ids.get(run.target);
    if (id) run.target = id;
    else if (run.target) delete run.target;
  }
}

/** Runs a text, going on after each line that passes a limit. */
function runThrough(
  troff: Interpreter,
  text: string,
  file: string | undefined,
  refusals: Diagnostic[],
): void {
  for (let isBegun = false; refusals.length < MOST_REFUSALS; isBegun = true) {
    try {
      if (isBegun) troff.resume();
      else troff.run(text, file);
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
  const troff = createInterpreter(TYPESETTER, readFile);
  for (const [name, request] of Object.entries(PROOF_REQUESTS)) troff.names.set(name, request);
  troff.onUnknown = (name, args) => keepWords(troff, name, args);
  const refusals: Diagnostic[] = [];
  runThrough(troff, packageFor(output), undefined, refusals);
  for (const part of completed(style)) runThrough(troff, styleMacros(part), part.name, refusals);
  for (const name of REFER_MACROS) troff.names.set(`proof${name}`, troff.macro(name) ?? { text: '' });
  runThrough(troff, adapted(output), '-', refusals);
  const printed = troff.formatter.take();
  resolveTargets(printed, troff.formatter.ids);
  return {
    blocks: printed.filter((block) => block.kind !== 'footnote'),
    footnotes: printed.filter((block) => block.kind === 'footnote'),
    diagnostics: [...refusals, ...troff.takeDiagnostics()],
  };
}
