import { catalogueOf } from '../../commands/csl.ts';
import { take } from '../../core/lists.ts';
import { Bibliography, type FormattedList } from '../../core/roffbib/bibliography.ts';
import type { Listing } from '../../core/styles/csl/catalogue.ts';
import { nearStyles, searchStyles } from '../../core/styles/csl/find.ts';
import { firstCitation } from '../../core/styles/csl/list.ts';
import { isNoteStyle } from '../../core/styles/csl/style.ts';
import { textOf } from '../../core/text/clean.ts';
import { toHtml } from '../../core/troff/output/html.ts';
import { type Block, type Run, textOfRuns } from '../../core/troff/output/tree.ts';
import { readWork } from '../../core/work/read.ts';
import { libraryStyle, quickEngine, quickList } from '../bibliography/csl.ts';
import { cslOfChoice, type StyleChoice } from '../bibliography/style-choice.ts';
import { chosenStyle, styleReader } from '../bibliography/styles.ts';
import { databasesOf, readingContext } from '../context.ts';
import { Service } from './service.ts';

const MOST_LISTED = 50;
const SAMPLE_SIZE = 3;
/** A sample is chosen among so many of the library's first records. */
const SAMPLED = 200;
const STAND_IN =
  '%A Ada Fenwick\n%A Li Wu\n%T Tides of the northern coast\n%J Sea Notes\n%V 12\n%N 3\n%P 7-13\n%D 1975\n';

export interface FoundStyles {
  /** The first of `count`. */
  styles: Listing[];
  count: number;
  /** None has all the words, and these are only near them. */
  isNear: boolean;
}

export interface Sample {
  /** The first record as it is cited, under a CSL style. */
  citation?: { runs: Run[]; isNote: boolean };
  blocks: Block[];
}

export interface FormattedReference {
  blocks: Block[];
  html: string;
  text: string;
}

/** The style picker, and one reference in a style. An empty `locale` is the style's own. */
export class StyleService extends Service {
  async search(text: string): Promise<FoundStyles> {
    const { styles } = await catalogueOf(readingContext(this.library)).index();
    const found = searchStyles(styles, text);
    const shown = found.length > 0 ? found : nearStyles(styles, text).slice(0, MOST_LISTED);
    return { styles: shown.slice(0, MOST_LISTED), count: shown.length, isNear: found.length === 0 };
  }

  async locales(): Promise<string[]> {
    return Object.keys((await catalogueOf(readingContext(this.library)).index()).locales);
  }

  /** Some of the user's records, each of another kind if they can be. */
  async sample(choice: StyleChoice, locale: string): Promise<Sample> {
    const first = take(databasesOf(this.library).all().records(), SAMPLED).map(({ bytes }) => textOf(bytes));
    const ofEachKind = new Map(first.toReversed().map((record) => [readWork(record).kind, record]));
    const varied = first.filter((record) => [...ofEachKind.values()].includes(record));
    const records = first.length > 0 ? [...new Set([...varied, ...first])].slice(0, SAMPLE_SIZE) : [STAND_IN];
    const list = await this.listOf(records, choice, locale, {});
    const blocks = records.flatMap((_, at) => list.entry(at).blocks);
    const name = cslOfChoice(choice);
    if (name === undefined) return { blocks };
    const style = await libraryStyle(this.library, name, locale);
    const runs = firstCitation(await quickEngine(style), records[0] ?? '');
    return { blocks, citation: { runs, isNote: isNoteStyle(style) } };
  }

  /** With no number and no indent, to be pasted anywhere. */
  async reference(record: string, choice: StyleChoice, locale: string): Promise<FormattedReference> {
    const entry = (await this.listOf([record], choice, locale, { N: '0' })).entry(0);
    const blocks = entry.blocks.map(
      ({ kind, runs }): Block => ({ kind, runs, indent: 0, firstIndent: 0, spaceBefore: 0 }),
    );
    const text = blocks.map(({ runs }) => textOfRuns(runs).replaceAll('\u00a0', ' ')).join('\n');
    return { blocks, html: toHtml(blocks), text };
  }

  private async listOf(
    records: string[],
    choice: StyleChoice,
    locale: string,
    registers: Record<string, string>,
  ): Promise<FormattedList> {
    const { snapshot } = this.library;
    const name = cslOfChoice(choice);
    if (name !== undefined) return quickList(records, await libraryStyle(this.library, name, locale));
    const options = { annotations: false, registers, readFile: styleReader(snapshot) };
    return new Bibliography(records, chosenStyle(snapshot, choice), options);
  }
}
