// How a CSL style names the authors in a citation, for a writer who names them in a sentence.

import type { Engine } from './engine.ts';
import { childOf } from './xml.ts';

export interface Naming {
  and: string;
  etAl: string;
  /** A list of so many names is cut short, to the first `kept`. */
  etAlFrom: number;
  kept: number;
}

/** A note names more people than a sentence would, so only a style that cites by author sets the number. */
export function namingOf(engine: Engine): Naming {
  const { root } = engine.style;
  const isByAuthor = childOf(root, 'info')?.children.some(
    (child) => typeof child !== 'string' && child.attrs['citation-format']?.startsWith('author'),
  );
  const attrs = isByAuthor ? { ...root.attrs, ...childOf(root, 'citation')?.attrs } : {};
  const term = (name: string): string | undefined =>
    engine.run((citeproc) => citeproc.getTerm(name, 'long', 0));
  return {
    and: term('and') || 'and',
    etAl: term('et-al') || 'et al.',
    etAlFrom: Number(attrs['et-al-min']) || 3,
    kept: Number(attrs['et-al-use-first']) || 1,
  };
}
