// A paper as it will read: refer's output, through the preprocessors and the interpreter.
import { type Diagnostic, diagnosticOf, InputError, unlessRefused } from '../diagnostic.ts';
import type { Result } from '../refer/job.ts';
import { styleMacros } from '../styles/style-file.ts';
import { completed, type Style } from '../styles/styles.ts';
import { TYPESETTER } from '../troff/device.ts';
import type { ReadFile } from '../troff/interpreter.ts';
import { createInterpreter } from '../troff/requests/requests.ts';
import { type Assembled, Assembler } from './assemble.ts';
import { passOver } from './fallback.ts';
import { isLikeAPackage, type PackageName, packageNamed, packageOf } from './needs.ts';
import { packageMacros } from './packages.ts';
import { type Part, runParts } from './parts.ts';
import { Preprocessors } from './preprocess/preprocess.ts';
import { PROOF_REQUESTS } from './requests.ts';
import { type Line, readSource, type Source } from './source.ts';

export interface Proof extends Assembled {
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
/** Likewise for the names that earlier texts defined. */
const MOST_NAMES = 20_000;
/** mom has hundreds of macros that only set a size, a font or a space. */
const MOM_SETTING = /^[A-Z\d]+_[A-Z\d_]+$/;

/** refer's output, made with `links`, with `??` for the label of each citation that found nothing. */
export function withUnresolvedMarked({ output, citations }: Result): string {
  const unresolved = new Set(
    citations.filter(({ status }) => status === 'unresolved').map(({ reference }) => reference),
  );
  if (unresolved.size === 0) return output;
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
      .replace(/\n\.ds (\[\S "?)\\X'reference (\d+)'/g, '\n.proof-anchor $2 .ds $1')
  );
}

function textOf(lines: readonly Line[]): string {
  return `${lines.map(({ text }) => text).join('\n')}\n`;
}

/** The paper, after the project's own macro files. */
function sourceOf(output: string, { packages = [], readFile }: ProofOptions): Source {
  const canRead = (file: string): boolean => unlessRefused(() => readFile?.(file)) !== undefined;
  const files = packages
    .filter((name) => !packageNamed(name))
    .map((name) => (canRead(`tmac.${name}`) ? `tmac.${name}` : `${name}.tmac`));
  return readSource(`${files.map((file) => `.mso ${file}\n`).join('')}.lf 1\n${adapted(output)}`, readFile);
}

/** The macros that a paper is run under. */
interface Macros {
  package: PackageName;
  text: string;
  /** The paper may be written for macros that the proof does not have. */
  areInDoubt: boolean;
  style: Style | undefined;
}

function macrosOf(source: Source, { packages = [], style }: ProofOptions): Macros {
  const named = packages.flatMap((name) => packageNamed(name) ?? []);
  const guessed = packageOf(source);
  const name = named.find((one) => one === guessed) ?? named.at(-1) ?? guessed ?? 'ms';
  const areInDoubt = packages.length === 0 && !isLikeAPackage(source);
  return { package: name, text: packageMacros(name, source.calls), areInDoubt, style };
}

/** The proofs of a paper under the same macros. */
class Series {
  /** The files that macros read as they ran, and what they got. */
  private readonly reads = new Map<string, string | undefined>();
  private readonly macros: Macros;
  /** With the package's and the style's macros, and none of the paper's. */
  private readonly loaded = createInterpreter(TYPESETTER, (file) => this.include(file));
  private readonly preprocessors = new Preprocessors(this.loaded.formatter.objects, (file) =>
    this.readFile(file),
  );
  private readonly assembler: Assembler;
  private readonly diagnostics: Diagnostic[] = [];
  private parts: Part[] = [];
  private readFile: ReadFile;

  constructor(macros: Macros, readFile: ReadFile) {
    const { loaded, diagnostics } = this;
    const isMom = macros.package === 'mom';
    this.macros = macros;
    this.readFile = readFile;
    this.assembler = new Assembler({ curlsQuotes: isMom });
    for (const [name, request] of Object.entries(PROOF_REQUESTS)) loaded.names.set(name, request);
    loaded.onUnknown = (troff, name, args) => {
      if (!isMom || !MOM_SETTING.test(name)) passOver(troff, name, args);
    };
    loaded.run(macros.text);
    loaded.setRegister('proof-guesses', { value: Number(macros.areInDoubt) });
    for (const part of macros.style ? completed(macros.style) : []) {
      try {
        loaded.run(styleMacros(part), part.name);
      } catch (error) {
        diagnostics.push(diagnosticOf(error));
        loaded.input.clear();
      }
    }
    diagnostics.push(...loaded.takeDiagnostics());
  }

  /** Whether what it has kept still holds. */
  serves(macros: Macros, readFile: ReadFile): boolean {
    return (
      JSON.stringify(macros) === JSON.stringify(this.macros) &&
      this.loaded.formatter.objects.size < LARGEST_STORE &&
      this.loaded.names.nameCount < MOST_NAMES &&
      [...this.reads].every(([file, text]) => unlessRefused(() => readFile(file)) === text)
    );
  }

  async prove(source: Source, readFile: ReadFile): Promise<Proof> {
    await this.preprocessors.load(source);
    this.readFile = readFile;
    const lines = this.preprocessors.paper(source);
    this.parts = runParts(textOf(lines), this.loaded, this.parts);
    const made = this.assembler.assemble(this.parts, lines);
    return { ...made, diagnostics: this.diagnostics.concat(made.diagnostics), package: this.macros.package };
  }

  private include(file: string): string {
    this.reads.set(file, undefined);
    const text = this.readFile(file);
    this.reads.set(file, text);
    return textOf(this.preprocessors.included(readSource(text)));
  }
}

function noFile(): never {
  throw new InputError('unreadable-file', 'no files can be read here');
}

/** Makes the proofs of a paper as it is edited. A block that an edit leaves alone is the same object as before. */
export class Prover {
  private series: Series | undefined;

  /**
   * The proof of refer's output, which should be made with the extra `links`, and with the style's commands.
   * What goes wrong is reported, and nothing is thrown.
   */
  prove(output: string, options: ProofOptions = {}): Promise<Proof> {
    const { readFile = noFile } = options;
    const source = sourceOf(output, options);
    const macros = macrosOf(source, options);
    if (!this.series?.serves(macros, readFile)) this.series = new Series(macros, readFile);
    return this.series.prove(source, readFile);
  }
}
