// A paper as it will read: refer's output, through the preprocessors and the interpreter.
import { type Diagnostic, diagnosticOf, type Place, unlessRefused } from '../diagnostic.ts';
import type { Result } from '../refer/job.ts';
import { styleMacros } from '../styles/style-file.ts';
import { completed, type Style } from '../styles/styles.ts';
import { TYPESETTER } from '../troff/device.ts';
import type { Interpreter, ReadFile } from '../troff/interpreter.ts';
import { allRuns, type Block } from '../troff/output/tree.ts';
import { createInterpreter } from '../troff/requests/requests.ts';
import { passOver } from './fallback.ts';
import { type PackageName, packageNamed, packageOf } from './needs.ts';
import { packageMacros } from './packages.ts';
import { noticeBlock, type Part, runParts } from './parts.ts';
import { Preprocessors } from './preprocess.ts';
import { PROOF_REQUESTS } from './requests.ts';
import { type Line, readSource, type Source } from './source.ts';

/** A label's `target` is the `id` of its footnote or list entry. */
export interface Proof {
  blocks: Block[];
  /** In the order in which they were made. */
  footnotes: Block[];
  /** Where each of the blocks, and then each of the footnotes, starts in the paper's files. */
  places: Required<Place>[];
  /** A warning or an error says that something was cut or guessed; a note, that no words were. */
  diagnostics: Diagnostic[];
  /** The one whose macros were stood in for. */
  package: PackageName;
}

export interface ProofOptions {
  /** Without one, references are printed as groff's package prints them. */
  style?: Style;
  /** What the project gives to groff's `-m`, such as `s`, `mom` or `thesis`. Without any, the package is guessed. */
  packages?: readonly string[];
  /** Serves `.so` and the project's own macro files. */
  readFile?: ReadFile;
}

/** In characters. Past this, what earlier texts left in the store is dropped. */
const LARGEST_STORE = 20_000_000;
const MOST_DIAGNOSTICS = 200;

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
  return (
    output
      // A space in a mark would cut a macro's argument in two.
      .replace(/\\X'label (?=\d)/g, "\\X'label-")
      .replace(/^\.ds (\[\S "?)\\X'reference (\d+)'/gm, '.proof-anchor $2 .ds $1')
  );
}

function textOf(lines: readonly Line[]): string {
  return `${lines.map(({ text }) => text).join('\n')}\n`;
}

/** Gives the place of an index in the text of some lines. */
function placesIn(lines: readonly Line[]): (at: number) => Required<Place> {
  let end = 0;
  const ends = lines.map(({ text }) => (end += text.length + 1));
  return (at) => {
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle] as number) > at) high = middle;
      else low = middle + 1;
    }
    return { file: lines[low]?.file ?? '-', line: lines[low]?.line ?? 1 };
  };
}

/** A copy of a block whose labels point at their blocks. The label of a citation that found nothing links nowhere. */
function linked(block: Block, ids: ReadonlyMap<string, string>, curlsQuotes: boolean): Block {
  const curls = curlsQuotes && allRuns(block).some(({ text }) => text.includes('"'));
  if (!curls && !allRuns(block).some(({ target }) => target)) return block;
  const copy = structuredClone(block);
  let before = ' ';
  for (const run of allRuns(copy)) {
    if (run.target === 'ref-unresolved') run.unresolved = true;
    const id = run.target && ids.get(run.target);
    if (id) run.target = id;
    else if (run.target) delete run.target;
    if (curls && !run.mono)
      run.text = (before + run.text)
        .replace(/(?<=[\s([—])"/g, '“')
        .slice(1)
        .replaceAll('"', '”');
    before = run.text.slice(-1) || before;
  }
  return copy;
}

/** What stays the same from one proof of a paper to the next. */
interface Setup {
  key: string;
  /** With the package's and the style's macros. */
  loaded: Interpreter;
  diagnostics: Diagnostic[];
  preprocessors: Preprocessors;
  parts: Part[];
  /** The files that macros read as they ran, and what they got. */
  reads: Map<string, string | undefined>;
  /** The blocks of each part as they were last shown, and the anchors that they were linked by. */
  shown: WeakMap<Part, Block[]>;
  anchors: string;
}

/** Makes the proofs of a paper as it is edited. A block that an edit leaves alone is the same object as before. */
export class Prover {
  private setup: Setup | undefined;
  private readFile: ReadFile | undefined;

  /**
   * The proof of refer's output, which should be made with the extra `links`, and with the style's commands.
   * What goes wrong is reported, and nothing is thrown.
   */
  async prove(output: string, { style, packages = [], readFile }: ProofOptions = {}): Promise<Proof> {
    const canRead = (file: string): boolean => unlessRefused(() => readFile?.(file)) !== undefined;
    const others = packages.filter((name) => !packageNamed(name));
    const own = others.flatMap((name) => [`${name}.tmac`, `tmac.${name}`].find(canRead) ?? []);
    const missing = others.filter((name) => !own.some((file) => file.includes(name)));
    const source = readSource(
      missing.map((name) => `.mso ${name}.tmac\n`).join('') + adapted(output),
      readFile,
      own,
    );
    const [named, guessed] = [packages.flatMap((name) => packageNamed(name) ?? []), packageOf(source)];
    const name = named.find((one) => one === guessed) ?? named.at(-1) ?? guessed ?? 'ms';
    const setup = this.setUp(name, source, style, readFile);
    await setup.preprocessors.load(source.calls);
    this.readFile = readFile;
    const lines = setup.preprocessors.run(source.lines);
    setup.parts = runParts(textOf(lines), setup.loaded, setup.parts);
    return assembled(setup, placesIn(lines), name, source);
  }

  private setUp(name: PackageName, source: Source, style: Style | undefined, readFile?: ReadFile): Setup {
    const macros = packageMacros(name, source.calls);
    const guesses = !packageOf({
      ...source,
      calls: new Set([...source.calls].filter((call) => call !== 'PP')),
    });
    const key = JSON.stringify([name, macros.length, guesses, style]);
    const { setup } = this;
    const isAsRead = ([file, text]: [string, string | undefined]): boolean =>
      unlessRefused(() => readFile?.(file)) === text;
    if (
      setup?.key === key &&
      setup.loaded.formatter.objects.size < LARGEST_STORE &&
      [...setup.reads].every(isAsRead)
    ) {
      return setup;
    }
    const reads: Setup['reads'] = new Map();
    const loaded = createInterpreter(
      TYPESETTER,
      readFile &&
        ((file) => {
          reads.set(file, undefined);
          const text = this.readFile?.(file) ?? '';
          reads.set(file, text);
          return textOf(preprocessors.run(readSource(text).lines, true));
        }),
    );
    const preprocessors = new Preprocessors(loaded.formatter.objects, (file) => this.readFile?.(file) ?? '');
    this.readFile = readFile;
    for (const [request, run] of Object.entries(PROOF_REQUESTS)) loaded.names.set(request, run);
    loaded.onUnknown = (troff, unknown, args) => {
      if (name !== 'mom' || !/^[A-Z\d]+_[A-Z\d_]+$/.test(unknown)) passOver(troff, unknown, args);
    };
    loaded.run(macros);
    loaded.setRegister('proof-guesses', { value: Number(guesses) });
    const diagnostics: Diagnostic[] = [];
    for (const part of style ? completed(style) : []) {
      try {
        loaded.run(styleMacros(part), part.name);
      } catch (error) {
        diagnostics.push(diagnosticOf(error));
        loaded.input.clear();
      }
    }
    diagnostics.push(...loaded.takeDiagnostics());
    this.setup = {
      key,
      loaded,
      diagnostics,
      preprocessors,
      parts: [],
      reads,
      shown: new WeakMap(),
      anchors: '',
    };
    return this.setup;
  }
}

function assembled(
  setup: Setup,
  placeOf: (at: number) => Required<Place>,
  name: PackageName,
  source: Source,
): Proof {
  // A block that is still in a diversion is not there to link to.
  const printed = new Set(setup.parts.flatMap((part) => part.printed.map(({ block }) => block.id)));
  const ids = new Map(setup.parts.flatMap((part) => [...part.ids].filter(([, id]) => printed.has(id))));
  const anchors = [...ids].join();
  if (anchors !== setup.anchors) [setup.shown, setup.anchors] = [new WeakMap(), anchors];
  const proof: Proof = {
    blocks: [],
    footnotes: [],
    places: [],
    diagnostics: [...setup.diagnostics],
    package: name,
  };
  const footnotePlaces: Proof['places'] = [];
  const said = new Set<string>();
  let start = 0;
  for (const part of setup.parts) {
    const shown =
      setup.shown.get(part) ?? part.printed.map(({ block }) => linked(block, ids, name === 'mom'));
    setup.shown.set(part, shown);
    for (const [index, block] of shown.entries()) {
      const place = placeOf(start + (part.printed[index]?.at ?? 0));
      const isNote = block.kind === 'footnote';
      (isNote ? proof.footnotes : proof.blocks).push(block);
      (isNote ? footnotePlaces : proof.places).push(place);
    }
    for (const { diagnostic, at } of part.diagnostics) {
      if (said.has(diagnostic.message) || said.size >= MOST_DIAGNOSTICS) continue;
      said.add(diagnostic.message);
      proof.diagnostics.push({ ...placeOf(start + at), ...diagnostic });
    }
    start += part.text.length;
  }
  if (source.isCut) {
    const message = 'the proof ends here: it covers the first million characters of a paper';
    proof.blocks.push(noticeBlock(message));
    proof.places.push(placeOf(start));
    proof.diagnostics.push({ ...placeOf(start), severity: 'warning', code: 'proof-cut', message });
  }
  proof.places = proof.places.concat(footnotePlaces);
  return proof;
}
