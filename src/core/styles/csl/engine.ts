// citeproc-js, started on one style. It is loaded on first use, and reached only through here.

/// <reference path="./citeproc.d.ts" />
import type { Engine as Citeproc } from 'citeproc';
import { InputError } from '../../diagnostic.ts';
import { cached } from '../../lists.ts';
import { itemOfRecord } from './item.ts';
import { MARKING, unmarked } from './marked.ts';
import type { CslStyle } from './style.ts';
import { childOf, type Element } from './xml.ts';

const FORMAT = 'marked';

type Library = typeof import('citeproc').default;

/** Some styles have `&amp;#160;` for `&#160;`, since citeproc-js's own reader of XML decodes twice. */
function decoded(text: string): string {
  return text.replace(/&#(x[\da-f]{1,4}|\d{1,4});/gi, (_, code: string) =>
    unmarked(String.fromCharCode(Number(`0${code}`))),
  );
}

/** citeproc-js writes into the trees that it is given. */
function copyOf({ name, attrs, children }: Element): Element {
  return {
    name,
    attrs: Object.fromEntries(Object.entries(attrs).map(([key, value]) => [key, decoded(value)])),
    children: children.map((child) => (typeof child === 'string' ? decoded(child) : copyOf(child))),
  };
}

export class Engine {
  readonly style: CslStyle;
  /** The flag that tells `processCitationCluster` that the list of works is up to date. */
  readonly registered: number;
  /** A citation depends on those around it, as an ibid. does. */
  readonly usesPositions: boolean;
  /** Called whenever a work is taken up or an entry is finished. */
  onStep: () => void = () => {};
  private readonly citeproc: Citeproc;
  private readonly ids = new Map<string, string>();
  private readonly records = new Map<string, string>();
  private count = 0;

  private constructor(library: Library, style: CslStyle) {
    const { root, language, locales } = style;
    const sys = {
      retrieveItem: (id: string) => itemOfRecord(this.records.get(id) ?? '', id),
      retrieveLocale: (tag: string) => copyOf(locales[tag] ?? (locales[language] as Element)),
    };
    const step = (): void => this.onStep();
    class Counting extends library.Engine {
      override retrieveItem(id: string): unknown {
        step();
        return super.retrieveItem(id);
      }
    }
    library.debug = () => {};
    library.Output.Formats[FORMAT] = {
      ...library.Output.Formats.text,
      ...MARKING,
      '@display/right-inline': false,
      '@bibliography/entry': (_: unknown, text: string) => {
        step();
        return text;
      },
    };
    this.style = style;
    this.registered = library.ASSUME_ALL_ITEMS_REGISTERED;
    this.citeproc = this.guarded(() => new Counting(sys, copyOf(root), language, true));
    this.citeproc.setOutputFormat(FORMAT);
    this.usesPositions = this.citeproc.opt.update_mode === library.POSITION;
  }

  /** Takes seconds for a large style, so an engine is worth keeping. Rejects with an `InputError`. */
  static async start(style: CslStyle): Promise<Engine> {
    return new Engine((await import('citeproc')).default, style);
  }

  get hasBibliography(): boolean {
    return childOf(this.style.root, 'bibliography') !== undefined;
  }

  /** The style's word for a list of references. */
  get heading(): string {
    const word = this.citeproc.getTerm('reference', 'long', 1) || 'references';
    return word.charAt(0).toUpperCase() + word.slice(1);
  }

  /** The same text is the same work. */
  idOf(record: string): string {
    return cached(this.ids, record, () => this.newId(record));
  }

  /** A work apart from any other, whatever its text. */
  newId(record: string): string {
    const id = `w${++this.count}`;
    this.records.set(id, record);
    return id;
  }

  /** Forgets all works and citations. */
  reset(): void {
    this.ids.clear();
    this.records.clear();
    this.clear();
  }

  /** Forgets what has been made of them. */
  clear(): void {
    this.citeproc.restoreProcessorState([]);
  }

  /** Throws an `InputError` for whatever citeproc-js throws, which may be a bare string. */
  run<Result>(action: (citeproc: Citeproc) => Result): Result {
    return this.guarded(() => action(this.citeproc));
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const cause = (error instanceof Error ? error.message : String(error)).replace(
        /^citeproc-js error: /,
        '',
      );
      throw new InputError('csl-failed', `citeproc-js cannot run this style: ${cause}`, {
        file: this.style.name,
      });
    }
  }
}

/** Gives an engine for a style, and keeps the last. That of a large style takes hundreds of megabytes. */
export function engineCache(): (style: CslStyle) => Promise<Engine> {
  let last: { style: CslStyle; engine: Promise<Engine> } | undefined;
  return (style) => {
    if (last?.style !== style) last = { style, engine: Engine.start(style) };
    return last.engine;
  };
}
