import type { ObjectStore } from '../../troff/formatter/objects.ts';
import type { ReadFile } from '../../troff/interpreter.ts';
import type { Line, Source } from '../source.ts';
import type { Equations } from './equations.ts';
import { withPictures } from './pictures.ts';
import type { Tables } from './tables.ts';

/** What pic, tbl and eqn do before troff: each block of theirs becomes lines that the interpreter can run. */
export class Preprocessors {
  private readonly objects: ObjectStore;
  private readonly readFile: ReadFile;
  private tables: Tables | undefined;
  private equations: Equations | undefined;

  constructor(objects: ObjectStore, readFile: ReadFile) {
    this.objects = objects;
    this.readFile = readFile;
  }

  /** Loads tbl and eqn if the paper needs them, or may in a file that its macros include. */
  async load({ calls, lines }: Source): Promise<void> {
    const includes = lines.some(({ text }) => text[0] === '.' && /[.\s]so\s/.test(text));
    const { objects, readFile } = this;
    if (includes || calls.has('TS')) this.tables ??= new (await import('./tables.ts')).Tables(objects);
    if (includes || calls.has('EQ'))
      this.equations ??= new (await import('./equations.ts')).Equations(objects, readFile);
  }

  paper(source: Source): Line[] {
    this.equations?.reset();
    return this.included(source);
  }

  /** A file that the macros of the last paper include has the settings of its equations. */
  included(source: Source): Line[] {
    const drawn = withPictures(source, this.objects, this.readFile);
    const tabled = this.tables?.run(drawn) ?? drawn;
    return this.equations?.run(tabled) ?? tabled;
  }
}
