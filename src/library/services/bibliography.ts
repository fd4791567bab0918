import { type Arguments, parseArguments } from '../../commands/options.ts';
import { formatOptionsOf, ROFFBIB_OPTIONS } from '../../commands/roffbib/options.ts';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { withPauses } from '../../core/pause.ts';
import { Bibliography, type Formatted, type FormattedList } from '../../core/roffbib/bibliography.ts';
import type { RecordList } from '../../core/roffbib/source.ts';
import { parseSortKeys } from '../../core/sortbib/keys.ts';
import { sortedText } from '../../core/sortbib/rewrite.ts';
import { CslBibliography } from '../../core/styles/csl/bibliography.ts';
import { type CslStyle, layoutOf } from '../../core/styles/csl/style.ts';
import type { Measure } from '../../core/troff/output/tree.ts';
import { libraryStyle, quickList } from '../bibliography/csl.ts';
import { CslLists } from '../bibliography/csl-lists.ts';
import { formatEntries, gather } from '../bibliography/output.ts';
import type { BibliographyRequest, ExportForm } from '../bibliography/request.ts';
import { Sorter } from '../bibliography/sorter.ts';
import { cslOfChoice, fileOfChoice, type StyleChoice } from '../bibliography/style-choice.ts';
import { chosenStyle, styleReader } from '../bibliography/styles.ts';
import { editorText, retype } from '../documents/typing.ts';
import { cutting } from '../draft.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { cutWithPauses } from '../segments.ts';
import { Service } from './service.ts';

/** A longer list in a CSL style shows so many entries while the rest are formatted. */
const FIRST_SCREEN = 30;
const WORTH_WAITING_FOR = 100;
/** What the order of most CSL styles comes to. */
const LIKELY_KEYS = 'A+DT';

/** All of a bibliography but its entries. */
export interface Overview {
  count: number;
  opening: Formatted;
  measure: Measure;
  /** The style puts the records in an order of its own. */
  isSorted: boolean;
}

/** How a list is likely to begin, before the order and the letters after years are settled. */
export interface FirstScreen extends Overview {
  first: Formatted[];
}

interface Loaded {
  signature: string;
  snapshot: FileSnapshot;
  records: RecordList;
  bibliography: FormattedList;
  isSorted: boolean;
}

function argumentsOf({ flags }: BibliographyRequest): Arguments {
  return parseArguments(ROFFBIB_OPTIONS, flags);
}

/** The Bibliography tab. Each call says what bibliography it means; the last one is kept ready. */
export class BibliographyService extends Service {
  private readonly sorter = new Sorter(this.library);
  private readonly likelySorter = new Sorter(this.library);
  private readonly cslLists = new CslLists(this.library.tasks);
  private loaded?: Loaded;

  async overview(request: BibliographyRequest): Promise<Overview> {
    const { bibliography, isSorted } = await this.load(request);
    const { count, opening, measure } = bibliography;
    return { count, opening, measure, isSorted };
  }

  /** To be asked first. Undefined if `overview` will not take long. */
  async firstScreen(request: BibliographyRequest): Promise<FirstScreen | undefined> {
    const style = await this.cslStyleOf(request);
    if (!style) return undefined;
    this.cslLists.allowRetry();
    const records = await this.sorter.sorted(request);
    if (records.length <= WORTH_WAITING_FOR || this.cslLists.isDone(records, style)) return undefined;
    const { isSorted } = layoutOf(style);
    const likely = isSorted ? await this.likelySorter.sorted({ ...request, keys: LIKELY_KEYS }) : records;
    const texts = Array.from({ length: FIRST_SCREEN }, (_, at) => likely.at(at) ?? '');
    const list = await quickList(texts, style, formatOptionsOf(argumentsOf(request)));
    const first = await formatEntries(list, 0, list.count);
    return { count: records.length, opening: list.opening, measure: list.measure, isSorted, first };
  }

  /** As many as there are of `count` entries, from the one at `from`. */
  async entries(request: BibliographyRequest, from: number, count: number): Promise<Formatted[]> {
    const { bibliography } = await this.load(request);
    return formatEntries(bibliography, from, Math.min(from + count, bibliography.count));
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
    return library.tasks.run(`Sorting ${name}`, ({ pause }) =>
      library.change(`Sort ${name}`, async (draft) => {
        const file = draft.file(name);
        const text = await withPauses(sortedText(draft.bytes(name), parseSortKeys(keys)), pause);
        if (text) draft.putPieces(name, await cutWithPauses(text, cutting(name, file), pause), file);
        return text !== undefined;
      }),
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

  private async cslStyleOf(request: BibliographyRequest): Promise<CslStyle | undefined> {
    const name = cslOfChoice(request.style);
    if (name !== undefined) return libraryStyle(this.library, name, argumentsOf(request).value('--locale'));
    this.cslLists.stop();
    return undefined;
  }

  private async load(request: BibliographyRequest): Promise<Loaded> {
    const records = await this.sorter.sorted(request);
    const { snapshot } = this.library;
    const signature = JSON.stringify(request);
    const { loaded } = this;
    if (loaded?.signature === signature && loaded.snapshot === snapshot && loaded.records === records)
      return loaded;
    const options = { ...formatOptionsOf(argumentsOf(request)), readFile: styleReader(snapshot) };
    const style = await this.cslStyleOf(request);
    const bibliography = style
      ? new CslBibliography(await this.cslLists.textsOf(records, style), records.length, style, options)
      : new Bibliography(records, chosenStyle(snapshot, request.style), options);
    this.loaded = {
      signature,
      snapshot,
      records,
      bibliography,
      isSorted: style ? layoutOf(style).isSorted : false,
    };
    return this.loaded;
  }
}
