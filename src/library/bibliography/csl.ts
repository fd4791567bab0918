// A few records in a CSL style, at once: a sample, one reference, or the first screen of a long list.

import { cslStyleOf } from '../../commands/csl.ts';
import { cached } from '../../core/lists.ts';
import type { FormatOptions } from '../../core/roffbib/source.ts';
import { CslBibliography } from '../../core/styles/csl/bibliography.ts';
import { type Engine, engineCache } from '../../core/styles/csl/engine.ts';
import { formatList } from '../../core/styles/csl/list.ts';
import { type CslStyle, unsorted } from '../../core/styles/csl/style.ts';
import { readingContext } from '../context.ts';
import type { Library } from '../library.ts';

const engineFor = engineCache();
const unsortedStyles = new WeakMap<CslStyle, CslStyle>();

/** `name` is what `--csl` takes. An empty `locale` is the style's own. */
export function libraryStyle(library: Library, name: string, locale = ''): Promise<CslStyle> {
  return cslStyleOf(name, locale || undefined, readingContext(library));
}

/** An engine that leaves records in the order given, and so starts in a moment. */
export function quickEngine(style: CslStyle): Promise<Engine> {
  return engineFor(cached(unsortedStyles, style, () => unsorted(style)));
}

export async function quickList(
  records: string[],
  style: CslStyle,
  options: FormatOptions = {},
): Promise<CslBibliography> {
  return new CslBibliography(formatList(await quickEngine(style), records), records.length, style, options);
}
