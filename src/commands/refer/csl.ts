// refer --csl.

import { cached } from '../../core/lists.ts';
import type { StyleExtras } from '../../core/refer/refer.ts';
import { CitationWriter } from '../../core/styles/csl/citations.ts';
import { engineCache } from '../../core/styles/csl/engine.ts';
import { type Naming, namingOf } from '../../core/styles/csl/naming.ts';
import { CslPaper } from '../../core/styles/csl/paper.ts';
import type { Context } from '../command.ts';
import { cslStyleOf } from '../csl.ts';
import type { Arguments } from '../options.ts';

/** The flags about labels, order and the form of references. */
const IDLE_FLAGS = ['-a', '-b', '-c', '-f', '-k', '-l', '-s', '-S'];

const engineFor = engineCache();
const writers = new WeakMap<object, CitationWriter>();

/** What makes a run follow a CSL style. Rejects with an `InputError`. */
export async function cslExtras(
  name: string,
  args: Arguments,
  context: Context,
): Promise<StyleExtras & { naming: Naming }> {
  const engine = await engineFor(await cslStyleOf(name, args.value('--locale'), context));
  const writer = cached(writers, engine, () => new CitationWriter(engine));
  const idleFlags = IDLE_FLAGS.filter((flag) => args.has(flag));
  return {
    citationStyle: (parts, links) => new CslPaper(parts, writer, { links, idleFlags }),
    naming: namingOf(engine),
  };
}
