import { parseArguments } from '../../commands/options.ts';
import { formatOptionsOf, ROFFBIB_OPTIONS } from '../../commands/roffbib/options.ts';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { Bibliography, type Formatted } from '../../core/roffbib/bibliography.ts';
import type { RecordList } from '../../core/roffbib/source.ts';
import type { Measure } from '../../core/troff/output/tree.ts';
import { formatEntries, gather } from '../bibliography/output.ts';
import type { BibliographyRequest, ExportForm } from '../bibliography/request.ts';
import { sortFile } from '../bibliography/sort-file.ts';
import { Sorter } from '../bibliography/sorter.ts';
import { fileOfChoice, type StyleChoice } from '../bibliography/style-choice.ts';
import { chosenStyle, styleReader } from '../bibliography/styles.ts';
import { editorText, retype } from '../documents/typing.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';

/** All of a bibliography but its entries. */
export interface Overview {
  count: number;
  opening: Formatted;
  measure: Measure;
}

interface Loaded {
  signature: string;
  snapshot: FileSnapshot;
  records: RecordList;
  bibliography: Bibliography;
}

/** The Bibliography tab. Each call says what bibliography it means; the last one is kept ready. */
export class BibliographyService {
  private readonly library: Library;
  private readonly sorter: Sorter;
  private loaded?: Loaded;

  constructor(library: Library) {
    this.library = library;
    this.sorter = new Sorter(library);
  }

  async overview(request: BibliographyRequest): Promise<Overview> {
    const { records, bibliography } = await this.load(request);
    return { count: records.length, opening: bibliography.opening, measure: bibliography.measure };
  }

  /** As many as there are of `count` entries, from the one at `from`. */
  async entries(request: BibliographyRequest, from: number, count: number): Promise<Formatted[]> {
    const { records, bibliography } = await this.load(request);
    return formatEntries(bibliography, from, Math.min(from + count, records.length));
  }

  /** The whole list, and the errors in its style. An `htmlFragment` is for pasting. */
  async write(
    request: BibliographyRequest,
    form: ExportForm | 'htmlFragment',
  ): Promise<{ blob: Blob; errors: Diagnostic[] }> {
    const { records, bibliography } = await this.load(request);
    const errors: Diagnostic[] = [];
    const pieces = bibliography[form]((found) => found.severity === 'error' && errors.push(found));
    const blob = await this.library.tasks.run('Formatting', (task) => gather(pieces, records.length, task));
    return { blob, errors };
  }

  /** Saves a database in sorted order. False if it was in that order already. */
  sortFile(name: string, keys: string): Promise<boolean> {
    const { library } = this;
    return library.tasks.run(`Sorting ${name}`, (task) =>
      library.change(`Sort ${name}`, (draft) => sortFile(draft, name, keys, task)),
    );
  }

  /** A style as an editor shows it. */
  styleText(choice: StyleChoice): string {
    const { snapshot } = this.library;
    const { name, text } = chosenStyle(snapshot, choice);
    return fileOfChoice(choice) === undefined ? text : editorText(snapshot.bytes(name));
  }

  /** Stores what has been typed in a style. */
  typeStyle(name: string, text: string): Promise<void> {
    return this.library.type((draft) => retype(draft, name, text));
  }

  private async load(request: BibliographyRequest): Promise<Loaded> {
    const records = await this.sorter.sorted(request);
    const { snapshot } = this.library;
    const signature = JSON.stringify(request);
    const { loaded } = this;
    if (loaded?.signature === signature && loaded.snapshot === snapshot && loaded.records === records)
      return loaded;
    const options = formatOptionsOf(parseArguments(ROFFBIB_OPTIONS, request.flags));
    const style = chosenStyle(snapshot, request.style);
    const bibliography = new Bibliography(records, style, { ...options, readFile: styleReader(snapshot) });
    this.loaded = { signature, snapshot, records, bibliography };
    return this.loaded;
  }
}
